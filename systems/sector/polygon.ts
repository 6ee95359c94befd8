import { type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix'

export const MOST_CORNERS = 64
/** The share of its width by which a portal may be bent or dented. */
const TOLERANCE = 0.02

/** A flat, convex polygon, as some matrix has placed it. */
export class Polygon {
  readonly corners: Float64Array[]
  /** A unit normal, towards the side from which the points run anticlockwise before any mirroring, and an offset. */
  readonly plane = new Float64Array(4)
  /** For each edge, a plane at right angles to the polygon that faces outwards. */
  private readonly edges: Float64Array[]
  private readonly points: readonly number[]

  constructor(points: readonly number[]) {
    this.points = points
    this.corners = Array.from({ length: points.length / 3 }, () => new Float64Array(3))
    this.edges = this.corners.map(() => new Float64Array(4))
  }

  place(matrix: ReadonlyMat4, isMirrored: boolean): void {
    const { corners, edges, plane, points } = this
    for (let index = 0; index < corners.length; index++) {
      for (let axis = 0; axis < 3; axis++) corners[index][axis] = points[index * 3 + axis]
      vec3.transformMat4(corners[index], corners[index], matrix)
    }
    // Newell's normal, which corners in a line do not upset.
    plane.fill(0)
    for (let index = 0; index < corners.length; index++) {
      const next = corners[(index + 1) % corners.length]
      vec3.add(plane, plane, vec3.cross(edges[index], corners[index], next))
    }
    for (let index = 0; index < corners.length; index++) {
      const along = vec3.subtract(edges[index], corners[(index + 1) % corners.length], corners[index])
      passThrough(vec3.cross(along, along, plane), corners[index])
    }
    if (isMirrored) vec3.negate(plane, plane)
    passThrough(plane, corners[0])
  }

  /** How far in front of its plane a point is. */
  heightOf(point: ReadonlyVec3): number {
    return heightOver(this.plane, point)
  }

  /** How far beyond an edge a point is, seen from straight ahead; 0 within them all. */
  overhangOf(point: ReadonlyVec3): number {
    const { edges } = this
    let most = 0
    for (let index = 0; index < edges.length; index++) {
      most = Math.max(most, heightOver(edges[index], point))
    }
    return most
  }

  /** The distance to a point, or near a corner somewhat less. */
  gapTo(point: ReadonlyVec3): number {
    return Math.sqrt(this.heightOf(point) ** 2 + this.overhangOf(point) ** 2)
  }

  /** Whether a sphere, x, y, z and radius, may touch it. */
  touches(sphere: Float64Array): boolean {
    const { edges } = this
    // The square of the radius of the circle in which the plane cuts it.
    const squared = sphere[3] ** 2 - heightOver(this.plane, sphere) ** 2
    if (!(squared >= 0)) return false
    for (let index = 0; index < edges.length; index++) {
      const overhang = heightOver(edges[index], sphere)
      if (overhang > 0 && overhang ** 2 > squared) return false
    }
    return true
  }
}

/** Not by gl-matrix, whose functions meet every kind of array and so put their numbers on the heap. */
function heightOver(plane: Float64Array, point: ReadonlyVec3): number {
  return plane[0] * point[0] + plane[1] * point[1] + plane[2] * point[2] + plane[3]
}

function passThrough(plane: vec3, point: ReadonlyVec3): void {
  vec3.normalize(plane, plane)
  plane[3] = -vec3.dot(plane, point)
}

/** Why a list of numbers cannot be a portal's, if so. */
export function flawOfPoints(points: readonly number[]): string | undefined {
  const count = points.length / 3
  if (!Number.isInteger(count) || count < 3 || count > MOST_CORNERS) {
    return `"points" must hold x, y, z for each of 3 to ${MOST_CORNERS} corners; got ${points.length} numbers.`
  }
  const polygon = new Polygon(points)
  polygon.place([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1], false)
  const { corners, plane } = polygon
  if (vec3.length(plane) === 0) return '"points" enclose no area. List the corners in order around the opening.'
  const width = Math.max(...corners.map((corner) => vec3.distance(corner, corners[0])))
  if (corners.some((corner) => polygon.gapTo(corner) > width * TOLERANCE)) {
    return '"points" must make a flat, convex polygon. Split the opening into several portals.'
  }
}
