#include "common.glsl"

uniform sampler2D materialTable;

// The layout is in materials/row.ts.
vec4 materialTexel(int material, int texel) {
  return texelFetch(materialTable, tableTexel(material * 20 + texel), 0);
}

// A custom material's `params` and textures.
#include <declarations>
