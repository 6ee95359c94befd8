// The light that comes through a surface. With BACKDROP it is from the picture so far, and otherwise the surroundings'.
#include "depth.glsl"
#include "fog.glsl"
#include "lighting.glsl"

#ifdef BACKDROP
uniform sampler2D backdropTarget; // light, and in alpha its depth in metres

// Mips alone would show their squares, so taps on a ring round them off.
vec3 blurredBackdrop(vec2 uv, float pixels) {
  float level = log2(max(pixels * 0.7, 1.0));
  vec3 sum = textureLod(backdropTarget, uv, level).rgb;
  if (pixels < 0.25) return sum;
  for (int tap = 0; tap < 7; tap++) {
    float angle = 2.0 * PI * float(tap) / 7.0;
    sum += textureLod(backdropTarget, uv + vec2(cos(angle), sin(angle)) * pixels * 0.7 / resolution, level).rgb;
  }
  return sum / 8.0;
}
#endif

// The ray bends once, goes `metres` through the inside, and finds what the screen shows there.
vec3 refractedLight(Surface s, float ior, float metres) {
  vec3 sight = -towardsCamera(s.position);
  vec3 inside = refract(sight, s.normal, 1.0 / ior);
  // A rough surface scatters only as far as it bends.
  float roughness = s.roughness * saturate(2.0 * ior - 2.0);
  vec3 around = lightAround(s.position, s.normal, metres > 0.0 ? inside : sight, roughness)[1];
#ifdef BACKDROP
  vec3 exit = s.position + inside * metres;
  if (projectionMatrix[3][3] != 1.0 && depthOf(exit) <= 0.0) return around;
  vec2 uv = screenPlaceOf(exit).xy;
  vec2 beyond = abs(uv - 0.5) - 0.5;
  float offScreen = smoothstep(0.0, 0.05, max(beyond.x, beyond.y));
  // What stands in front of the glass cannot be seen through it. The margin is for the rounding of a half float.
  if (textureLod(backdropTarget, uv, 0.0).a * 1.002 < depthOf(s.position)) uv = gl_FragCoord.xy / resolution;
  vec3 behind = blurredBackdrop(uv, 0.15 * resolution.y * square(roughness));
#ifdef FOG_TINT
  // It has been through the fog in front of the glass already, which meshColor is about to add.
  float clearness = max(fogClearness(s.position), 1e-3);
  behind = (behind - fogColor * (1.0 - clearness)) / clearness;
#endif
  return mix(behind, around, offScreen);
#else
  return around;
#endif
}
