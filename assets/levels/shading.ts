import { vec3 } from 'gl-matrix'
import { readEdges } from '../../geometry/corners.ts'
import type { DeformableMesh } from '../../geometry/deform.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { readVector } from '../../geometry/vectors.ts'
import { weld } from '../../geometry/weld.ts'
import { withNormals } from '../../geometry/with-normals.ts'
import { pickVertices } from './pick-vertices.ts'

/** The drift that rounding explains. */
const NO_DRIFT = 1e-4

/** How far normals lean from those of their triangles: the mean of 1 - cosine, by area. */
export function driftOf(geometry: Geometry): number {
  const [face, other] = [vec3.create(), vec3.create()]
  let area = 0
  let agreement = 0
  geometry.indices.forEach((vertex, corner) => {
    readEdges(face, other, geometry, corner)
    area += vec3.length(vec3.cross(face, face, other))
    agreement += vec3.dot(face, readVector(other, geometry.normals as Float32Array, vertex * 3))
  })
  return area > 0 ? 1 - agreement / area : 0
}

/** A fine, smooth mesh has no drift either, but it has just one normal at most places. */
export function isFlatShaded(geometry: Geometry): boolean {
  const { positions, normals, vertexCount } = geometry
  const distinct = (...attributes: Float32Array[]) => new Set(weld(vertexCount, attributes)).size
  return driftOf(geometry) < NO_DRIFT && distinct(positions, normals as Float32Array) > 1.5 * distinct(positions)
}

/** As `withNormals`, but the vertices that it splits keep their tangents, joints and morph targets. */
export function withOwnNormals(mesh: DeformableMesh, creaseAngle: number): DeformableMesh {
  const { indices, normals, vertexCount } = withNormals(mesh.geometry, { creaseAngle })
  const origins = new Uint32Array(vertexCount)
  indices.forEach((vertex, corner) => {
    origins[vertex] = mesh.geometry.indices[corner]
  })
  return pickVertices(mesh, origins, indices, normals)
}
