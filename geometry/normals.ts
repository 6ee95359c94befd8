import { vec3 } from 'gl-matrix'

/**
 * A unit normal for each vertex: the mean of its triangles' normals, weighted by area. Triangles that share no
 * vertices come out flat. A vertex with no area around it points up.
 */
export function smoothNormals(positions: Float32Array, indices: ArrayLike<number>): Float32Array {
  const normals = new Float32Array(positions.length)
  const first: vec3 = [0, 0, 0]
  const second: vec3 = [0, 0, 0]
  const normal: vec3 = [0, 0, 0]
  for (let corner = 0; corner < indices.length; corner += 3) {
    const a = indices[corner] * 3
    const b = indices[corner + 1] * 3
    const c = indices[corner + 2] * 3
    for (let axis = 0; axis < 3; axis++) {
      first[axis] = positions[b + axis] - positions[a + axis]
      second[axis] = positions[c + axis] - positions[a + axis]
    }
    vec3.cross(normal, first, second)
    for (let axis = 0; axis < 3; axis++) {
      normals[a + axis] += normal[axis]
      normals[b + axis] += normal[axis]
      normals[c + axis] += normal[axis]
    }
  }
  for (let start = 0; start < normals.length; start += 3) {
    vec3.set(normal, normals[start], normals[start + 1], normals[start + 2])
    if (vec3.squaredLength(normal) === 0) normal[1] = 1
    normals.set(vec3.normalize(normal, normal), start)
  }
  return normals
}
