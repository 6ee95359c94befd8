import { mat4, type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix'
import type { Lines } from './lines.ts'

const CIRCLE_SIDES = 32
/** The length of an arrow's head, as a share of the arrow's, and its radius as a share of that. */
const HEAD = 0.2
const BARB = 0.35

const vector = () => new Float64Array(3)

/** Breaks shapes into lines, in whatever colour `lines` was last dipped in. */
export class Shapes {
  readonly lines: Lines
  // Scratch space.
  private readonly corners = Array.from({ length: 8 }, vector)
  private readonly from = vector()
  private readonly to = vector()
  private readonly along = vector()
  private readonly right = vector()
  private readonly up = vector()
  private readonly inverse = new Float64Array(16)

  constructor(lines: Lines) {
    this.lines = lines
  }

  arrow(tail: ReadonlyVec3, tip: ReadonlyVec3): void {
    const { lines, along, right, up, to } = this
    lines.add(tail, tip)
    for (let axis = 0; axis < 3; axis++) along[axis] = (tip[axis] - tail[axis]) * HEAD
    this.findAxesAcross(along)
    const radius = Math.sqrt(along[0] ** 2 + along[1] ** 2 + along[2] ** 2) * BARB
    for (let barb = 0; barb < 4; barb++) {
      const side = barb < 2 ? right : up
      for (let axis = 0; axis < 3; axis++)
        to[axis] = tip[axis] - along[axis] + side[axis] * (barb & 1 ? radius : -radius)
      lines.add(tip, to)
    }
  }

  box(min: ReadonlyVec3, max: ReadonlyVec3): void {
    for (let corner = 0; corner < 8; corner++) {
      for (let axis = 0; axis < 3; axis++) this.corners[corner][axis] = (corner >> axis) & 1 ? max[axis] : min[axis]
    }
    this.joinCorners()
  }

  /** A matrix that has no inverse gives nothing. */
  frustum(viewProjection: ReadonlyMat4): void {
    if (!mat4.invert(this.inverse, viewProjection)) return
    for (let corner = 0; corner < 8; corner++) {
      const point = this.corners[corner]
      for (let axis = 0; axis < 3; axis++) point[axis] = (corner >> axis) & 1 ? 1 : -1
      vec3.transformMat4(point, point, this.inverse)
    }
    this.joinCorners()
  }

  /** A circle around each axis. */
  sphere(center: ReadonlyVec3, radius: number): void {
    for (let axis = 0; axis < 3; axis++) {
      this.along.fill(0)[axis] = 1
      this.circle(center, this.along, radius)
    }
  }

  circle(center: ReadonlyVec3, normal: ReadonlyVec3, radius: number, sides = CIRCLE_SIDES): void {
    const { from, to, right, up } = this
    this.findAxesAcross(normal)
    for (let side = 0; side <= sides; side++) {
      const x = Math.cos((side / sides) * 2 * Math.PI) * radius
      const y = Math.sin((side / sides) * 2 * Math.PI) * radius
      for (let axis = 0; axis < 3; axis++) {
        from[axis] = to[axis]
        to[axis] = center[axis] + right[axis] * x + up[axis] * y
      }
      if (side > 0) this.lines.add(from, to)
    }
  }

  /** Each bit of a corner's number is its side along one axis, so an edge joins two that differ in one bit. */
  private joinCorners(): void {
    for (let corner = 0; corner < 8; corner++) {
      for (let bit = 1; bit < 8; bit <<= 1) {
        if (!(corner & bit)) this.lines.add(this.corners[corner], this.corners[corner | bit])
      }
    }
  }

  /** Makes `right` and `up` unit vectors at right angles to each other and to `normal`. */
  private findAxesAcross(normal: ReadonlyVec3): void {
    const { right, up } = this
    up.fill(0)[Math.abs(normal[1]) > Math.abs(normal[0]) ? 0 : 1] = 1
    vec3.normalize(right, vec3.cross(right, normal, up))
    vec3.normalize(up, vec3.cross(up, right, normal))
  }
}
