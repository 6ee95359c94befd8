// Adds a mesh to the sums of order-independent transparency.
#include <mesh>

#stage vertex
void main() {
  meshVertex();
}

#stage fragment
#include "../library/blended.glsl"

void main() {
  Surface s = meshSurface();
  writeBlended(meshColor(s), depthOf(s.position));
}
