import { vec3 } from 'gl-matrix'
import { ColonnadeError } from '../ecs/errors.ts'
import { checkTriangles } from './checks.ts'
import { cornerAngles, nextCorner, previousCorner, readEdges } from './corners.ts'
import { Geometry } from './geometry.ts'
import { splitVertices } from './split.ts'
import { accumulate, flatten, makeTangent, readVector } from './vectors.ts'
import { weld } from './weld.ts'

/**
 * A copy with tangents for normal maps, worked out from `uvs`: unit vectors at right angles to the normals, with
 * w = -1 where the texture is mirrored. A vertex on the line of a mirror is split in two.
 */
export function withTangents(geometry: Geometry): Geometry {
  checkTriangles('withTangents', geometry)
  const { normals, uvs } = geometry
  if (!normals || !uvs) {
    throw new ColonnadeError('INVALID_GEOMETRY', 'withTangents needs a geometry with "uvs", which tangents follow.')
  }
  const { frames, sums } = sumTangents(geometry, normals, uvs)
  const { data, keyOf } = splitVertices(geometry, frames, geometry.vertexCount * 2)
  const tangents = new Float32Array(keyOf.length * 4)
  const normal: vec3 = [0, 0, 0]
  const tangent: vec3 = [0, 0, 0]
  keyOf.forEach((frame, vertex) => {
    vec3.normalize(normal, readVector(normal, data.normals, vertex * 3))
    tangents.set(makeTangent(frame < 0 ? vec3.zero(tangent) : readVector(tangent, sums, frame * 3), normal), vertex * 4)
    tangents[vertex * 4 + 3] = frame % 2 === 1 ? -1 : 1
  })
  return new Geometry({ ...data, tangents }, geometry.recipe && `${geometry.recipe} | tangents`, geometry.bounds)
}

/**
 * Each distinct vertex n has two frames: 2n, and 2n + 1 for triangles whose texture is mirrored. Returns the frame of
 * each corner, and for each frame the sum of its corners' tangents, weighted by angle.
 */
function sumTangents(geometry: Geometry, normals: Float32Array, uvs: Float32Array) {
  const { indices, positions, vertexCount } = geometry
  const welded = weld(vertexCount, [positions, normals, uvs])
  const angles = cornerAngles(geometry)
  const frames = new Uint32Array(indices.length)
  const sums = new Float32Array(vertexCount * 2 * 3)
  const mirrored = new Uint8Array(vertexCount)
  const undecided: number[] = []
  const [first, second, normal, right, up] = Array.from({ length: 5 }, (): vec3 => [0, 0, 0])
  for (let corner = 0; corner < indices.length; corner++) {
    const vertex = welded[indices[corner]]
    const next = indices[nextCorner(corner)]
    const previous = indices[previousCorner(corner)]
    const u1 = uvs[next * 2] - uvs[vertex * 2]
    const v1 = uvs[next * 2 + 1] - uvs[vertex * 2 + 1]
    const u2 = uvs[previous * 2] - uvs[vertex * 2]
    const v2 = uvs[previous * 2 + 1] - uvs[vertex * 2 + 1]
    // Each edge is right * Δu - up * Δv. Only directions matter, so the determinant's sign does for its inverse.
    const sign = Math.sign(u1 * v2 - u2 * v1)
    readEdges(first, second, geometry, corner)
    vec3.scaleAndAdd(right, vec3.scale(right, first, v2 * sign), second, -v1 * sign)
    vec3.scaleAndAdd(up, vec3.scale(up, first, u2 * sign), second, -u1 * sign)
    if (!flatten(right, vec3.normalize(normal, readVector(normal, normals, vertex * 3)))) {
      undecided.push(corner)
      continue
    }
    mirrored[vertex] = vec3.dot(vec3.cross(normal, normal, right), up) < 0 ? 1 : 0
    frames[corner] = vertex * 2 + mirrored[vertex]
    accumulate(sums, frames[corner] * 3, right, angles[corner])
  }
  // A triangle with no area in the texture has no say, and borrows from its neighbours.
  for (const corner of undecided) {
    const vertex = welded[indices[corner]]
    frames[corner] = vertex * 2 + mirrored[vertex]
  }
  return { frames, sums }
}
