// Light in the air, added to the picture. All is worked out for each vertex, since these cover many pixels.

#stage vertex
#include <vertex>
#include <fog>

out vec3 glow;

void main() {
  Vertex v = loadVertex();
  vec3 origin = v.model[3], position = worldPositionOf(v);
  float strength = v.color.a, size = length(v.model[0]);
#ifdef HALO
  // It faces the camera from a little way in front, clear of the wall behind it.
  position = origin + (vec3(v.position.xy, 0.45) * size) * mat3(viewMatrix);
  strength *= smoothstep(0.8, 2.5, distance(origin, cameraPosition) / size);
#endif
#ifdef BEAM
  // Thickest where the eye looks through its middle.
  strength *= square(dot(worldNormalOf(v), towardsCamera(position)));
#endif
#ifdef GLIMMER
  // It lies on the water, and reaches from its origin towards the camera.
  vec3 reach = (cameraPosition - origin) * vec3(0.7, 0.0, 0.7);
  float sway = 0.1 * sin(v.position.y * 31.0 + time * 3.0);
  position = origin + reach * v.position.y + normalize(cross(reach, vec3(0, 1, 0))) * (v.position.x + sway) * size;
#endif
  gl_Position = clipPositionOf(position);
  // The canvas' encoded colours are about the square roots of linear light, so this looks alike in both.
  strength *= sqrt(fogClearness(position));
  glow = drawsToCanvas > 0.0 ? sqrt(v.color.rgb) * strength : v.color.rgb * strength * (0.35 + strength);
}

#stage fragment
in vec3 glow;
out vec4 fragment;

void main() {
  fragment = vec4(glow, 1.0);
}
