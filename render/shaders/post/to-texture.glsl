// Copies a finished picture into a texture for materials, whose rows run from the top and which encodes sRGB itself.
#include "../library/fullscreen.glsl"

#stage fragment
uniform sampler2D source;

void main() {
  vec3 encoded = texture(source, vec2(screenUv.x, 1.0 - screenUv.y)).rgb;
  fragment = vec4(mix(encoded / 12.92, pow((encoded + 0.055) / 1.055, vec3(2.4)), step(0.04045, encoded)), 1.0);
}
