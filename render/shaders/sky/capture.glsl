#include "cube-face.glsl"

#stage fragment
#include <sky>

void main() {
  fragment = vec4(min(skyRadiance(faceDirection(), false), 16384.0), 1.0);
}
