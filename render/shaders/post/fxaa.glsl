// Blurs along edges in the finished picture, after Lottes' FXAA (2009).
#include "../library/fullscreen.glsl"

#stage fragment
#include "../library/view.glsl"

uniform sampler2D source;

vec3 tap(vec2 pixels) {
  return textureLod(source, screenUv + pixels / resolution, 0.0).rgb;
}

float luma(vec3 color) {
  return dot(color, vec3(0.3, 0.59, 0.11));
}

void main() {
  vec3 color = tap(vec2(0));
  vec4 corners = vec4(luma(tap(vec2(-0.5))), luma(tap(vec2(0.5, -0.5))), luma(tap(vec2(-0.5, 0.5))), luma(tap(vec2(0.5))));
  float most = max(brightest(corners.xyz), max(corners.w, luma(color)));
  float least = min(-brightest(-corners.xyz), min(corners.w, luma(color)));
  if (most - least > max(0.03, most * 0.1)) {
    vec2 edge = vec2(dot(corners, vec4(1, 1, -1, -1)), dot(corners, vec4(-1, 1, -1, 1)));
    edge = clamp(edge / (min(abs(edge.x), abs(edge.y)) + most / 8.0 + 0.008), -8.0, 8.0);
    vec3 near = (tap(edge / 6.0) + tap(-edge / 6.0)) / 2.0;
    vec3 wide = near / 2.0 + (tap(edge / 2.0) + tap(-edge / 2.0)) / 4.0;
    // The wide taps have left the edge if they bring in something new.
    color = luma(wide) < least || luma(wide) > most ? near : wide;
  }
  fragment = vec4(color, 1.0);
}
