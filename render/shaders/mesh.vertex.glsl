uniform highp usampler2D instanceTable;
uniform highp sampler2D materialTable;
uniform ivec2 batch; // the first instance, and the corners of the mesh

#ifdef PULLED
uniform highp sampler2D vertexTable;
#define INSTANCE (batch.x + gl_VertexID / batch.y)
#define PULL(row) texelFetch(vertexTable, ivec2(gl_VertexID % batch.y, row), 0)
#define vertexPosition PULL(0).xyz
#define vertexNormal PULL(1).xyz
#define vertexColor PULL(3)
#else
#define INSTANCE (batch.x + gl_InstanceID)
layout(location = 0) in vec3 vertexPosition;
layout(location = 1) in vec3 vertexNormal;
layout(location = 3) in vec4 vertexColor;
#endif

out vec3 worldNormal;
out vec4 color;
flat out vec3 emissive;

ivec2 tableTexel(int index) {
  return ivec2(index & 2047, index >> 11);
}

uvec4 instanceTexel(int texel) {
  return texelFetch(instanceTable, tableTexel(INSTANCE * 4 + texel), 0);
}

void main() {
  mat4x3 model = transpose(mat3x4(
    uintBitsToFloat(instanceTexel(0)), uintBitsToFloat(instanceTexel(1)), uintBitsToFloat(instanceTexel(2))));
  uvec4 look = instanceTexel(3);
  int material = int(look.z) * 2;

  // The cofactors are the inverse transpose times the determinant, whose sign a mirror would leave in the normal.
  mat3 cofactors = mat3(cross(model[1], model[2]), cross(model[2], model[0]), cross(model[0], model[1]));
  worldNormal = normalize(cofactors * vertexNormal) * (dot(cofactors[0], model[0]) < 0.0 ? -1.0 : 1.0);

  color = vec4(unpackHalf2x16(look.x), unpackHalf2x16(look.y)) * texelFetch(materialTable, tableTexel(material), 0);
#ifdef VERTEX_COLORS
  color *= vertexColor;
#endif
  emissive = texelFetch(materialTable, tableTexel(material + 1), 0).rgb;
  gl_Position = viewProjection * vec4(model * vec4(vertexPosition, 1.0), 1.0);
}
