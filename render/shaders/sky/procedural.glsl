// Sunlight scattered once by air (Rayleigh) and haze (Mie), with paths through the atmosphere in closed form.
#include "../library/common.glsl"
#include "../library/lights.glsl"

uniform vec4 skyValues; // the ground's colour, and the haze

// Optical depths straight up, for red, green and blue.
const vec3 AIR = vec3(0.052, 0.112, 0.265);
const vec3 OZONE = vec3(0.03, 0.046, 0.003);

// How many times longer the way out of the air is than straight up (Rozenberg, 1966).
float airMass(float height) {
  height = max(height, 0.0);
  return 1.0 / (height + 0.025 * exp(-11.0 * height));
}

vec3 skyRadiance(vec3 direction, bool asBackground) {
  vec3 sun = directionalCount > 0.0 ? toSkySpace(directional[0].towards) : vec3(0.48, 0.64, 0.6);
  float haze = 0.004 + 0.08 * skyValues.w;
  vec3 depth = AIR + haze;
  float daylight = smoothstep(-0.2, 0.12, sun.y);
  vec3 sunDepth = (depth + OZONE) * airMass(sun.y);

  float cosine = dot(direction, sun);
  float airPhase = 0.75 * (1.0 + square(cosine));
  float hazePhase = 0.1 * pow(1.7744 - 1.76 * cosine, -1.5) + 0.6;
  vec3 opacity = 1.0 - exp(-depth * airMass(direction.y) * 0.75);
  // Light that is scattered high up, or away from the sun, has come through less air, and is less reddened.
  float lowness = square(1.0 - saturate(direction.y)) * (0.6 + 0.4 * cosine);
  vec3 sunlight = exp(-airMass(sun.y) * (OZONE * 0.25 + depth * mix(0.015, 0.4, square(lowness))));
  vec3 tint = mix(vec3(0.62, 0.86, 1.25), vec3(0.92, 0.97, 1.05), opacity.r);
  vec3 scattered = (AIR * airPhase * tint + haze * hazePhase) / depth * opacity * sunlight;
  vec3 light = scattered * mix(1.0, 1.45, saturate(direction.y * 2.0)) * square(daylight) + vec3(0.002, 0.003, 0.008);
  // The glare around the sun is eased down, so that it keeps its colour at the exposure that suits the ground.
  light *= inversesqrt(1.0 + 0.6 * square(brightest(light)));

  // The sun lights surfaces as a directional light, so its disc is left out of the light that the sky gives.
  if (asBackground) light += 60.0 * exp(-sunDepth * 0.5) * smoothstep(0.99985, 0.99992, cosine) * smoothstep(-0.002, 0.002, direction.y);
  vec3 ground = skyValues.rgb * (0.25 * square(daylight) + saturate(sun.y) * exp(-sunDepth) + 0.01);
  return mix(light, ground, 1.0 - exp(14.0 * min(direction.y, 0.0)));
}
