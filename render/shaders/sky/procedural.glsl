// Sunlight scattered once by air (Rayleigh) and haze (Mie), with paths through the atmosphere in closed form.
#include "../library/common.glsl"
#include "../library/lights.glsl"

uniform vec4 skyValues; // the ground's colour, and the haze

// Optical depths straight up, for red, green and blue.
const vec3 AIR = vec3(0.052, 0.112, 0.265);
const vec3 OZONE = vec3(0.016, 0.03, 0.003);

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
  float hazePhase = 0.36 * pow(1.64 - 1.6 * cosine, -1.5) + 0.5;
  vec3 opacity = 1.0 - exp(-depth * airMass(direction.y) * 0.75);
  // Light that is scattered high up, or away from the sun, has come through less air, and is less reddened.
  float lowness = square(1.0 - saturate(direction.y)) * (0.6 + 0.4 * cosine);
  vec3 sunlight = exp(-sunDepth * mix(0.05, 0.42, lowness));
  vec3 tint = mix(vec3(0.62, 0.86, 1.25), vec3(0.92, 0.97, 1.05), opacity.r);
  vec3 scattered = (AIR * airPhase * tint + haze * hazePhase) / depth * opacity * sunlight;
  vec3 light = scattered * mix(0.9, 1.5, saturate(direction.y * 2.0)) * square(daylight) + vec3(0.002, 0.003, 0.008);

  // The sun lights surfaces as a directional light, so its disc is left out of the light that the sky gives.
  if (asBackground) light += 60.0 * exp(-sunDepth * 0.5) * smoothstep(0.99985, 0.99992, cosine) * smoothstep(-0.002, 0.002, direction.y);
  vec3 ground = skyValues.rgb * (0.25 * square(daylight) + saturate(sun.y) * exp(-sunDepth) + 0.01);
  return mix(light, ground, smoothstep(0.0, 0.22, -direction.y));
}
