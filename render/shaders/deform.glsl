// Morph targets, then skinning. The layouts are in deform/pose-table.ts and deform/deformed-geometry.ts.
uniform sampler2D poseTable;
uniform sampler2D vertexTable;

vec4 poseTexel(sampler2D poses, int index) {
  return texelFetch(poses, tableTexel(index), 0);
}

vec4 vertexTexel(int index) {
  return texelFetch(vertexTable, tableTexel(index), 0);
}

void deformBy(sampler2D poses, inout Vertex v) {
  int block = int(poseTexel(poses, v.entity >> 2)[v.entity & 3]);
  if (block == 0) return;
  ivec4 header = ivec4(vertexTexel(0));
  int first = 1 + gl_VertexID * header.w;

#ifdef MORPHED
  for (int target = 0; target < header.z; target++) {
    float weight = poseTexel(poses, block + header.y + (target >> 2))[target & 3];
    if (weight == 0.0) continue;
    int offsets = first + header.w - 2 * (header.z - target);
    v.position += vertexTexel(offsets).xyz * weight;
    v.normal += vertexTexel(offsets + 1).xyz * weight;
  }
#endif

#ifdef SKINNED
  ivec4 joints = block + header.x + ivec4(vertexTexel(first)) * 3;
  vec4 weights = vertexTexel(first + 1);
  mat3x4 rows = mat3x4(0.0);
#for (int i = 0; i < 4; ++i)
  if (weights[$(i)] != 0.0) {
    int joint = joints[$(i)];
    rows += mat3x4(poseTexel(poses, joint), poseTexel(poses, joint + 1), poseTexel(poses, joint + 2)) * weights[$(i)];
  }
#endfor
  v.position = vec4(v.position, 1.0) * rows;
  // A blend of joints squashes even if none of them does, so normals take the cofactors: the inverse transpose, scaled.
  mat3 linear = mat3(rows);
  mat3 cofactors = mat3(cross(linear[1], linear[2]), cross(linear[2], linear[0]), cross(linear[0], linear[1]));
  vec3 normal = v.normal * cofactors * sign(dot(linear[0], cofactors[0]));
  v.normal = normal * inversesqrt(max(dot(normal, normal), 1e-30));
  v.tangent.xyz = vec4(v.tangent.xyz, 0.0) * rows;
#endif
}

void deform(inout Vertex v) {
  deformBy(poseTable, v);
}
