#include "view.glsl"

// Every colour that a screen can show stays as it is; a brighter one keeps its hue and pales towards white.
vec3 faithfulCurve(vec3 light) {
  float peak = max(brightest(light), 1.0);
  return mix(vec3(1.0), light / peak, 1.0 / (0.7 + 0.3 * peak));
}

// Khronos' PBR Neutral.
vec3 neutralCurve(vec3 light) {
  float least = min(min(light.r, light.g), min(light.b, 0.08));
  light -= least - 6.25 * least * least;
  float peak = brightest(light);
  if (peak < 0.76) return light;
  float mapped = 1.0 - 0.0576 / (peak - 0.52);
  return mix(vec3(mapped), light * mapped / peak, 1.0 / (0.15 * (peak - mapped) + 1.0));
}

// Hill's fit of the ACES transforms, scaled so that mid grey stays about where it is.
vec3 acesCurve(vec3 light) {
  vec3 wide = mat3(0.5972, 0.076, 0.0284, 0.3546, 0.9083, 0.1338, 0.0482, 0.0157, 0.8378) * light / 0.6;
  vec3 mapped = (wide * (wide + 0.02458) - 0.00009) / (wide * (0.98373 * wide + 0.43295) + 0.23808);
  return mat3(1.6048, -0.1021, -0.0033, -0.5311, 1.1081, -0.0728, -0.0737, -0.006, 1.076) * mapped;
}

vec3 toSrgb(vec3 light) {
  return mix(light * 12.92, 1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, light));
}

// Linear light as the canvas takes it: exposed, tone mapped and encoded.
vec3 toDisplay(vec3 light) {
  light = max(light * exposure, 0.0);
  if (toneMapping == 0.0) light = faithfulCurve(light);
  else if (toneMapping == 1.0) light = neutralCurve(light);
  else if (toneMapping == 2.0) light = acesCurve(light);
  return toSrgb(saturate(light));
}

// Linear light as the current target takes it. The limit keeps sums within a half float.
vec3 toTarget(vec3 light) {
  if (drawsToCanvas > 0.0) return toDisplay(light);
  return clamp(light, 0.0, 16384.0);
}
