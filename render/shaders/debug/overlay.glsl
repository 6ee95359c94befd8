#include "../library/fullscreen.glsl"

#stage fragment
uniform sampler2D source;

void main() {
  fragment = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
}
