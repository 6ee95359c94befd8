// Where a point is in patterns that repeat after PERIOD metres. Whole periods are taken off the mesh's position before
// the vertex is added, so a mesh far from the origin keeps the precision of one beside it.
out vec3 place;

void vertex(inout Vertex v) {
  vec3 origin = v.model[3];
  place = origin - round(origin / float(PERIOD)) * float(PERIOD) + mat3(v.model) * v.position;
}
