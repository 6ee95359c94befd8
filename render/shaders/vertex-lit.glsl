// Stands in for mesh.glsl. Light, fog and tone are worked out for each vertex, and a pixel only reads the
// colour map. Its macros are those of the standard material that it replaces.

#stage vertex
#include "library/vertex.glsl"
#include "library/display.glsl"
#include "library/fog.glsl"
#include "library/illuminance.glsl"

out vec3 base;
#ifdef COLOR_MAP
out vec3 gain;
out vec2 colorUv;
#endif

void main() {
  Vertex v = loadVertex();
  vec3 position = worldPositionOf(v), normal = worldNormalOf(v), view = towardsCamera(position);
  gl_Position = clipPositionOf(position);
#ifdef DOUBLE_SIDED
  normal = faceforward(normal, -view, normal);
#endif
  // There are no highlights, but a polished metal takes its light from where it mirrors, so that it still glints.
  vec2 finish = materialTexel(v.material, 2).xy;
  normal = normalize(mix(normal, reflect(-view, normal), finish.x * (1.0 - finish.y)));

  vec3 reflected = v.color.rgb * (lightAround(position, normal, normal, 1.0)[0] + lightAt(position, normal) / PI);
  vec3 added = materialTexel(v.material, 1).rgb;
#ifdef FOG_TINT
  float clearness = fogClearness(position);
  reflected *= clearness;
  added = mix(FOG_TINT, added, clearness);
#endif

#ifdef COLOR_MAP
  // What shows is close to a straight line in the square root of the texel. This one is exact at two of them.
  const float DARK = 0.2, PALE = 0.75;
  vec3 dark = toDisplay(added + reflected * DARK * DARK);
  gain = (toDisplay(added + reflected * PALE * PALE) - dark) / (PALE - DARK);
  base = dark - gain * DARK;
  if (drawsToCanvas == 0.0) {
    base = added;
    gain = reflected;
  }
  colorUv = mat2(materialTexel(v.material, 4)) * v.COLOR_MAP + materialTexel(v.material, 5).xy;
#else
  base = toTarget(added + reflected);
#endif
}

#stage fragment
#include "library/view.glsl"

in vec3 base;
#ifdef COLOR_MAP
uniform sampler2D colorMap;
in vec3 gain;
in vec2 colorUv;
#endif
out vec4 fragment;

void main() {
  fragment = vec4(base, 1.0);
#ifdef COLOR_MAP
  vec3 texel = texture(colorMap, colorUv).rgb;
  fragment.rgb += gain * (drawsToCanvas > 0.0 ? sqrt(texel) : texel);
#endif
}
