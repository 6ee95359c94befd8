// The background colour, where clearing cannot give it because it has to pass through the tone curve.
#include "../library/fullscreen.glsl"

#stage fragment
#include "../library/display.glsl"

uniform vec3 background;

void main() {
  fragment = vec4(toTarget(background), 1.0);
}
