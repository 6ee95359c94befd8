#include "view.glsl"

// The share of a point's own light that reaches the camera.
float fogClearness(vec3 position) {
  if (fogKind == 0.0) return 1.0;
  float range = distance(position, cameraPosition);
  if (fogKind == 1.0) return saturate((fogShape.y - range) / (fogShape.y - fogShape.x));
  float thickness = range * fogShape.z;
  return exp(fogKind == 2.0 ? -thickness : -thickness * thickness);
}
