#include "../library/fullscreen.glsl"

#stage fragment
uniform sampler2D source;

void main() {
  fragment = vec4(texture(source, screenUv).rgb, 1.0);
}
