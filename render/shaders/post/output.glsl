#include "../library/fullscreen.glsl"

#stage fragment
#include "../library/display.glsl"

uniform sampler2D source;

void main() {
  vec3 light = texelFetch(source, ivec2(screenUv * resolution), 0).rgb;
  // Noise of under half a step breaks up bands, and leaves alone a colour that the canvas can hold exactly.
  float dither = (fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5) * 0.7 / 255.0;
  fragment = vec4(toDisplay(light) + dither, 1.0);
}
