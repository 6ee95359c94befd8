// Starfall and Arena are drawn by this. Light and tone are worked out for each vertex, which leaves a pixel next to
// nothing to do: without a GPU, that is what makes room for a swarm.

#stage vertex
#include <vertex>
#include <display>
#include <illuminance>

out vec4 paint;

void main() {
  Vertex v = loadVertex();
  vec3 position = worldPositionOf(v);
  gl_Position = clipPositionOf(position);
  vec3 light = v.color.rgb;
#ifdef FACETED
  // A model's alpha is the share of it that needs light. The rest shines by itself.
  light *= mix(vec3(1.0), params.fill + lightAt(position, worldNormalOf(v)) / PI, v.color.a);
#endif
  paint = vec4(toTarget(light), v.color.a);
}

#stage fragment
#include <view>

in vec4 paint;
out vec4 fragment;

void main() {
#ifdef GLOWING
  // The canvas' encoded colours are about the square roots of linear light, so this looks alike in both.
  fragment = vec4(paint.rgb * paint.a * (drawsToCanvas > 0.0 ? 1.0 : paint.a * 1.6), 1.0);
#else
  fragment = vec4(paint.rgb, 1.0);
#endif
}
