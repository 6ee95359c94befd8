import { vec3 } from 'gl-matrix'
import { checkOptions } from '../ecs/errors.ts'
import { checkCreaseAngle, checkTriangles } from './checks.ts'
import { cornerAngles, nextCorner, previousCorner, readEdges } from './corners.ts'
import { creaseCosine } from './crease.ts'
import { Geometry } from './geometry.ts'
import { groupByKey } from './groups.ts'
import { splitVertices } from './split.ts'
import { accumulate, readVector } from './vectors.ts'
import { weld } from './weld.ts'

/** The options of `withNormals`. */
export interface NormalsOptions {
  /** An edge whose faces differ by more than this many radians is sharp: 0 is flat, π all smooth. Default π / 6. */
  creaseAngle?: number
}

/** How many of the faces on one edge are tried as a neighbour, so that a heap of duplicates takes linear time. */
const MOST_NEIGHBOURS = 8

/** The cosine between the two sides of a sheet. They are never smoothed together, since they would cancel out. */
const BACK_TO_BACK = -0.999999

/**
 * A copy with new normals, smooth across the edges that are no sharper than the crease angle. Vertices at the same
 * position count as one, so seams do not show. Tangents are dropped, since they belong to the old normals.
 */
export function withNormals(geometry: Geometry, options: NormalsOptions = {}): Geometry {
  checkTriangles('withNormals', geometry)
  checkOptions('withNormals', options, ['creaseAngle'])
  const creaseAngle = checkCreaseAngle('withNormals', options.creaseAngle)
  const faceNormals = faceNormalsOf(geometry)
  const fans = findFans(geometry, faceNormals, creaseCosine(creaseAngle))
  const angles = cornerAngles(geometry)
  const sums = new Float32Array(fans.length * 3)
  const normal: vec3 = [0, 0, 0]
  fans.forEach((fan, corner) => {
    accumulate(sums, fan * 3, readFaceNormal(normal, faceNormals, corner), angles[corner])
  })
  const { data, keyOf } = splitVertices(geometry, fans, fans.length)
  keyOf.forEach((fan, vertex) => {
    // A vertex with no area around it keeps the normal that it had.
    if (fan < 0 || vec3.squaredLength(readVector(normal, sums, fan * 3)) === 0) return
    data.normals.set(vec3.normalize(normal, normal), vertex * 3)
  })
  return new Geometry(data, geometry.recipe && `${geometry.recipe} | normals ${creaseAngle}`, geometry.bounds)
}

/** A unit normal for each triangle, or zero for one with no area. */
function faceNormalsOf(geometry: Geometry): Float32Array {
  const normals = new Float32Array(geometry.indices.length)
  const first: vec3 = [0, 0, 0]
  const second: vec3 = [0, 0, 0]
  for (let corner = 0; corner < normals.length; corner += 3) {
    readEdges(first, second, geometry, corner)
    normals.set(vec3.normalize(first, vec3.cross(first, first, second)), corner)
  }
  return normals
}

function readFaceNormal(out: vec3, faceNormals: Float32Array, corner: number): vec3 {
  return readVector(out, faceNormals, corner - (corner % 3))
}

/**
 * A fan is the corners at one position that reach each other across smooth edges, and so share a normal. Returns, for
 * each corner, the one that stands for its fan. Joining neighbours, where one might compare every pair of corners at a
 * position, keeps the hub of a great many triangles cheap.
 */
function findFans(geometry: Geometry, faceNormals: Float32Array, leastCosine: number): Uint32Array {
  const { indices, positions, vertexCount } = geometry
  const welded = weld(vertexCount, [positions])
  const places = new Uint32Array(indices).map((vertex) => welded[vertex])
  const { starts, members } = groupByKey(places, vertexCount)
  const own: vec3 = [0, 0, 0]
  const theirs: vec3 = [0, 0, 0]
  const hasArea = (corner: number) => vec3.squaredLength(readFaceNormal(own, faceNormals, corner)) > 0

  const parents = places.map((_, corner) => corner)
  function rootOf(corner: number): number {
    let at = corner
    for (; parents[at] !== at; at = parents[at]) parents[at] = parents[parents[at]]
    return at
  }

  // For the place in hand, a linked list of its corners for each place that an edge arrives from.
  const firstFrom = new Int32Array(vertexCount).fill(-1)
  const following = new Int32Array(places.length)
  for (let place = 0; place < vertexCount; place++) {
    const corners = members.subarray(starts[place], starts[place + 1])
    for (const corner of corners) {
      if (!hasArea(corner)) continue
      const from = places[previousCorner(corner)]
      following[corner] = firstFrom[from]
      firstFrom[from] = corner
    }
    for (const corner of corners) {
      if (!hasArea(corner)) continue
      readFaceNormal(own, faceNormals, corner)
      let other = firstFrom[places[nextCorner(corner)]]
      for (let tried = 0; other >= 0 && tried < MOST_NEIGHBOURS; tried++, other = following[other]) {
        const cosine = vec3.dot(own, readFaceNormal(theirs, faceNormals, other))
        if (cosine >= leastCosine && cosine > BACK_TO_BACK) parents[rootOf(corner)] = rootOf(other)
      }
    }
    for (const corner of corners) firstFrom[places[previousCorner(corner)]] = -1
  }
  return parents.map((_, corner) => rootOf(corner))
}
