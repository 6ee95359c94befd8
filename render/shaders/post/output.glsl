#include "../library/fullscreen.glsl"

#stage fragment
#include "../library/display.glsl"

uniform sampler2D source;
uniform sampler2D glow;
uniform float glowStrength;

void main() {
  vec3 light = texelFetch(source, ivec2(gl_FragCoord.xy), 0).rgb;
  if (glowStrength > 0.0) light += texture(glow, screenUv).rgb * glowStrength;
  // Noise of under half a step breaks up bands, and leaves alone a colour that the canvas can hold exactly.
  float dither = (fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5) * 0.7 / 255.0;
  fragment = vec4(toDisplay(light) + dither, 1.0);
}
