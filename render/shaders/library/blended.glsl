// The outputs of a blended program: its colour as it is, or its share of the sums in effects/order-independent.ts.
#include "view.glsl"

layout(location = 0) out vec4 fragment;

#ifndef ORDER_INDEPENDENT
void writeBlended(vec4 color, float metres) {
  fragment = color;
}
#else
layout(location = 1) out vec4 weightedAlpha;

void writeBlended(vec4 color, float metres) {
#ifdef STRAIGHT_ALPHA
  color.rgb *= color.a;
#else
  // The average is scaled by what it covers, so a glow that covered nothing would be lost.
  color.a = max(color.a, min(brightest(color.rgb) * exposure, 1.0 / 256.0));
#endif
  // Nearer counts for more. The limits and the exposure keep bright light within a half float.
  float weight = clamp(1.0 / (1e-5 + square(metres / 5.0) + pow(abs(metres) / 200.0, 6.0)), 1e-3, 100.0);
  fragment = vec4(color.rgb * exposure * weight, color.a);
  weightedAlpha = vec4(color.a * weight);
}
#endif
