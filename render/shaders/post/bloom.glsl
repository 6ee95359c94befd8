// One step down or up a chain of ever smaller images (Bjorge's dual filter, 2015).
#include "../library/fullscreen.glsl"

#stage fragment
#include "../library/view.glsl"

uniform sampler2D source;
uniform float threshold;

vec3 tap(vec2 offset) {
  vec3 light = texture(source, screenUv + offset / vec2(textureSize(source, 0))).rgb;
#ifdef FIRST
  // Only the excess glows, and a lone fierce pixel is held back, or it would flicker.
  float peak = brightest(light) * exposure;
  light *= min(max(peak - threshold, 0.0), 24.0) / max(peak, 1e-4);
#endif
  return light;
}

void main() {
#ifdef UP
  vec3 sum = tap(vec2(1, 0)) + tap(vec2(-1, 0)) + tap(vec2(0, 1)) + tap(vec2(0, -1));
  sum += 2.0 * (tap(vec2(0.5)) + tap(vec2(-0.5)) + tap(vec2(0.5, -0.5)) + tap(vec2(-0.5, 0.5)));
  fragment = vec4(sum / 12.0, 0.6); // the wider level's share
#else
  vec3 sum = 4.0 * tap(vec2(0)) + tap(vec2(1)) + tap(vec2(-1)) + tap(vec2(1, -1)) + tap(vec2(-1, 1));
  fragment = vec4(sum / 8.0, 1.0);
#endif
}
