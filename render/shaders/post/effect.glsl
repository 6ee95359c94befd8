// The program around a screen shader.
#stage vertex
#include "../library/fullscreen.glsl"

#stage fragment
in vec2 screenUv;
#ifdef INTEGERS
out uvec4 fragment;
#else
out vec4 fragment;
#endif

#include "../library/depth.glsl"
#include <passInputs>
#include <effect>

void main() {
  fragment = effect(screenUv);
}
