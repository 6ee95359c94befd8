#include "../library/view.glsl"

vec3 toViewSpace(mat4 view, vec3 camera, vec3 position) {
  return mat3(view) * (position - camera);
}

vec2 projectedUv(mat4 projection, vec3 viewPosition) {
  vec4 clip = projection * vec4(viewPosition, 1.0);
  // What was behind the camera comes from far off the screen.
  return clip.xy / max(clip.w, 1e-6) * 0.5 + 0.5;
}

// Of a point in camera space that has moved by `motion`.
uvec4 packMotion(vec3 position, vec3 motion, mat4 pastProjection) {
  vec2 onScreen = projectedUv(projectionMatrix, position) - projectedUv(pastProjection, position - motion);
  return uvec4(floatBitsToUint(motion), packHalf2x16(clamp(onScreen, -1e4, 1e4)));
}
