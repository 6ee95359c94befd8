// The layout of pastTable is in g-buffer/past.ts.
vec4 pastTexel(int index) {
  return texelFetch(pastTable, tableTexel(index), 0);
}

// This vertex, as it was when the camera was last drawn.
Vertex pastVertex() {
  Vertex v = loadVertex();
#ifdef PULLED
  int instance = batch.x + gl_VertexID / batch.y;
#else
  int instance = batch.x + gl_InstanceID;
#endif
  int first = int(style.poseTexels) + instance * 4;
  bool isStatic = batch.z != 0;
  if (!isStatic && pastTexel(first + 3).x > 0.0) {
    v.model = transpose(mat3x4(pastTexel(first), pastTexel(first + 1), pastTexel(first + 2)));
#ifdef DEFORMED
    if (style.poseTexels > 0.0) {
      v.position = POSITIONS.xyz;
      v.normal = NORMALS.xyz;
      v.tangent = TANGENTS;
      deformBy(pastTable, v);
    }
#endif
  }
#ifdef CUSTOM_VERTEX
  vertex(v);
#endif
  return v;
}
