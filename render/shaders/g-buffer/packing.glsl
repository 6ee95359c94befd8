// How values fit into the G-buffer's words. The layout is in g-buffer/fields.ts. A word of 0 reads as zeros.
#include "../library/common.glsl"

const uint G_SURFACE = 1u, G_LIT = 2u, G_FOGGED = 4u, G_RECEIVES_SHADOW = 8u, G_COATED = 16u, G_COVERED = 32u;

const uint FLAG_BITS = 31u;
const uvec3 FINISH_STEPS = uvec3(255, 2047, 255), FINISH_SHIFTS = uvec3(5, 13, 24);

// Metallic, roughness and occlusion, above the flags.
uint packFinish(vec3 finish) {
  uvec3 parts = uvec3(round(saturate(finish) * vec3(FINISH_STEPS))) << FINISH_SHIFTS;
  return parts.x | parts.y | parts.z;
}

vec3 unpackFinish(uint word) {
  return vec3((uvec3(word) >> FINISH_SHIFTS) & FINISH_STEPS) / vec3(FINISH_STEPS);
}

// Three square roots of 9 bits, which share an exponent. The roots keep a dim channel exact beside a bright one.
uint packColor(vec3 color) {
  vec3 roots = sqrt(clamp(color, 0.0, 1e9));
  float exponent = ceil(log2(max(brightest(roots), exp2(-16.0))));
  uvec3 parts = uvec3(round(saturate(roots * exp2(-exponent)) * 511.0));
  return parts.r | parts.g << 9 | parts.b << 18 | uint(exponent + 16.0) << 27;
}

vec3 unpackColor(uint word) {
  vec3 roots = vec3((uvec3(word) >> uvec3(0, 9, 18)) & 511u) / 511.0 * exp2(float(word >> 27) - 16.0);
  return roots * roots;
}

vec2 foldOctahedron(vec2 point) {
  return (1.0 - abs(point.yx)) * (step(0.0, point) * 2.0 - 1.0);
}

// A point of an octahedron, whose lower half is folded out to fill a square.
uint packDirection(vec3 direction) {
  direction /= max(dot(abs(direction), vec3(1.0)), 1e-20);
  vec2 point = direction.z < 0.0 ? foldOctahedron(direction.xy) : direction.xy;
  uvec2 parts = uvec2(round(point * 32767.0) + 32768.0);
  return parts.x | parts.y << 16;
}

vec3 unpackDirection(uint word) {
  if (word == 0u) return vec3(0.0);
  vec2 point = (vec2(word & 65535u, word >> 16) - 32768.0) / 32767.0;
  float z = 1.0 - abs(point.x) - abs(point.y);
  return normalize(vec3(z < 0.0 ? foldOctahedron(point) : point, z));
}
