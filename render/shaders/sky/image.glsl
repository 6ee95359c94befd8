#include "../library/common.glsl"

#ifdef CUBE
uniform samplerCube source;
#else
uniform sampler2D source;
#endif

vec3 skyRadiance(vec3 direction, bool asBackground) {
#ifdef CUBE
  // Cube maps are laid out for a left-handed world; seen from inside ours, they would read backwards.
  return texture(source, direction * vec3(1, 1, -1)).rgb;
#else
  vec2 uv = vec2(atan(direction.x, -direction.z) / (2.0 * PI) + 0.5, acos(clamp(direction.y, -1.0, 1.0)) / PI);
  // The level comes from the direction, because u jumps at the seam. Half a texel in, v does not wrap at the poles.
  float rows = float(textureSize(source, 0).y);
  float level = log2(max(length(dFdy(direction)) / PI * rows, 1.0));
  float inset = 0.5 * exp2(ceil(level)) / rows;
  return textureLod(source, vec2(uv.x, clamp(uv.y, inset, 1.0 - inset)), level).rgb;
#endif
}
