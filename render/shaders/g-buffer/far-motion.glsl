// Where no mesh is drawn, motion is that of a still point on the far plane.
#include "motion.glsl"

uvec4 effect(vec2 uv) {
  vec3 point = worldPositionAt(uv, 1.0);
  vec3 now = toViewSpace(viewMatrix, cameraPosition, point);
  return packMotion(now, now - toViewSpace(params.pastView, params.pastCamera, point), params.pastProjection);
}
