#include "material.glsl"
#include "view.glsl"

// One corner of one instance, in the mesh's own space.
struct Vertex {
  vec3 position;
  vec3 normal;
  vec4 tangent;
  vec2 uv;
  vec2 uv2;
  vec4 color; // the material's, the entity's and the vertex's, multiplied
  mat4x3 model;
  int material;
  int entity;
  bool receivesShadow;
};

uniform usampler2D instanceTable;
uniform ivec3 batch; // the first instance, the corners of the mesh, and whether rowList tells the instances' rows
#ifndef DEFORMED
uniform usampler2D rowList;
#endif

#ifdef PULLED
uniform sampler2D vertexTable;
#endif

#foreach (NAME, SLOT, ABSENT) in (POSITIONS, 0, 0), (NORMALS, 1, 1), (UVS, 2, 0), (COLORS, 3, 1), (TANGENTS, 4, 1), (UVS2, 5, 0)
#if !defined(HAS_$(NAME))
#define $(NAME) vec4($(ABSENT))
#elif defined(PULLED)
#define $(NAME) texelFetch(vertexTable, ivec2(gl_VertexID % batch.y, $(SLOT)), 0)
#else
layout(location = $(SLOT)) in vec4 $(NAME);
#endif
#endforeach

// The depth mode "equal" needs different programs to agree to the bit.
invariant gl_Position;

#include <deform>

// The layout of an instance's row is in draw-list.ts.
Vertex loadVertex() {
#ifdef PULLED
  int instance = batch.x + gl_VertexID / batch.y;
#else
  int instance = batch.x + gl_InstanceID;
#endif
#ifndef DEFORMED
  if (batch.z != 0) instance = int(texelFetch(rowList, tableTexel(instance), 0).x);
#endif
  ivec2 row = tableTexel(instance * 4);
  mat3x4 rows;
#for (int i = 0; i < 3; ++i)
  rows[$(i)] = uintBitsToFloat(texelFetch(instanceTable, row + ivec2($(i), 0), 0));
#endfor
  uvec4 look = texelFetch(instanceTable, row + ivec2(3, 0), 0);
  int material = int(look.z);
  loadParams(material);
  vec4 color = vec4(unpackHalf2x16(look.x), unpackHalf2x16(look.y)) * materialTexel(material, 0) * COLORS;
  Vertex v = Vertex(
    POSITIONS.xyz, NORMALS.xyz, TANGENTS, UVS.xy, UVS2.xy, color,
    transpose(rows), material, int(look.w & 0xffffffu), look.w > 0xffffffu);
#ifdef DEFORMED
  deform(v);
#endif
  return v;
}

vec3 worldPositionOf(Vertex v) {
  return v.model * vec4(v.position, 1.0);
}

vec4 clipPositionOf(vec3 world) {
#ifdef SHADOW_PASS
  vec4 clip = viewProjection * vec4(world, 1.0);
  // A caster that is nearer to the sun than a cascade reaches is pressed flat against its near plane.
  if (clip.w == 1.0) clip.z = max(clip.z, -1.0);
  return clip;
#else
  // Far from the origin, the products of a whole view matrix would be rounded by millimetres, anew in each frame.
  return projectionMatrix * vec4(mat3(viewMatrix) * (world - cameraPosition), 1.0);
#endif
}

float handednessOf(Vertex v) {
  return determinant(mat3(v.model)) < 0.0 ? -1.0 : 1.0;
}

vec3 worldNormalOf(Vertex v) {
  // The cofactors are the inverse transpose times the determinant, whose sign a mirror would leave in the normal.
  mat3 cofactors = mat3(cross(v.model[1], v.model[2]), cross(v.model[2], v.model[0]), cross(v.model[0], v.model[1]));
  return normalize(cofactors * v.normal) * handednessOf(v);
}
