#include "library/mesh.glsl"

#stage vertex
void main() {
  meshVertex();
}

#stage fragment
out vec4 fragment;

void main() {
#ifndef SHADOW_PASS
  fragment = meshColor(meshSurface());
#elif defined(NEEDS_SURFACE)
  meshSurface();
#endif
}
