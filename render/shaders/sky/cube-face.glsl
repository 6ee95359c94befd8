#include "../library/fullscreen.glsl"

#stage fragment
uniform int face;

// The direction that this fragment stands for, in the order and orientation of GL's cube maps.
vec3 faceDirection() {
  vec2 at = screenUv * 2.0 - 1.0;
  float side = (face & 1) == 0 ? 1.0 : -1.0;
  if (face < 2) return normalize(vec3(side, -at.y, -at.x * side));
  if (face < 4) return normalize(vec3(at.x, side, at.y * side));
  return normalize(vec3(at.x * side, -at.y, side));
}
