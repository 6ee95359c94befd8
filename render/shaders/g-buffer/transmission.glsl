#include <mesh>

#stage vertex
void main() {
  meshVertex();
}

#stage fragment
out vec4 fragment;

void main() {
  fragment = vec4(transmissionOf(meshSurface()));
}
