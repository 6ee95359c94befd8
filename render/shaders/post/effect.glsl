// The program around a screen shader.
#include "../library/fullscreen.glsl"

#stage fragment
#include "../library/depth.glsl"
#include <passInputs>
#include <effect>

void main() {
  fragment = effect(screenUv);
}
