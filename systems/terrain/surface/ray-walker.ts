import { vec3 } from 'gl-matrix'
import { ColonnadeError, show } from '../../../ecs/errors.ts'
import { checkNumbers } from '../../../geometry/checks.ts'
import type { RayInput } from '../../../geometry/triangle-tree/rays.ts'
import type { Segment } from '../../spatial/questions.ts'
import { type HeightField, SURVEYED } from './height-field.ts'

/** The points that are surveyed together. */
const BATCH = 64
const MOST_CELLS = 1_000_000

/**
 * Casts rays at a height field. Seen from above, a ray crosses the edges of triangles, which lie on three sets of
 * lines: where x, z or x - z is a whole number of cells. Its height above the ground is linear from each crossing to
 * the next, so the first change of sign gives the exact hit, and no ray can slip between two triangles.
 */
export class RayWalker {
  readonly origin = new Float64Array(3)
  /** Of unit length. */
  readonly direction = new Float64Array(3)
  startsBelow = false
  private far = 0
  /** For each set of lines: the distance at which the next is crossed, and that between two. */
  private readonly next = new Float64Array(3)
  private readonly stride = new Float64Array(3)
  private readonly distances = new Float64Array(BATCH)
  private readonly points = new Float64Array(BATCH * 2)
  private readonly surveyed = new Float64Array(BATCH * SURVEYED)

  /** The distance to the first hit, or -1. */
  cast(field: HeightField, ray: RayInput | Segment, far: number): number {
    const { origin, direction, distances, surveyed } = this
    this.aim(ray, far, field.cellSize)
    let before = 0
    let clearanceBefore = 0
    for (let from = 0; ; from = before) {
      const count = this.advance(from)
      field.survey(surveyed, this.points, count)
      for (let index = 0; index < count; index++) {
        const distance = distances[index]
        const clearance = origin[1] + direction[1] * distance - surveyed[index * SURVEYED]
        if (distance === 0) this.startsBelow = clearance < 0
        if (clearance === 0) return distance
        if (clearance < 0 !== this.startsBelow) {
          return before + ((distance - before) * clearanceBefore) / (clearanceBefore - clearance)
        }
        before = distance
        clearanceBefore = clearance
      }
      if (before === this.far) return -1
    }
  }

  private aim(ray: RayInput | Segment, far: number, cellSize: number): void {
    const { origin, direction } = this
    const isSegment = 'from' in Object(ray)
    if (isSegment) {
      origin.set(checkPoint('"from"', (ray as Segment).from))
      vec3.subtract(direction, checkPoint('"to"', (ray as Segment).to), origin)
    } else {
      origin.set(checkPoint('"origin"', (ray as RayInput)?.origin))
      direction.set(checkPoint('"direction"', (ray as RayInput).direction))
    }
    const length = vec3.length(direction)
    if (length === 0 && !isSegment)
      throw new ColonnadeError('INVALID_ARGUMENT', "A ray's direction must have a length.")
    vec3.normalize(direction, direction)
    this.far = isSegment ? Math.min(far, length) : far
    if (!(Math.hypot(direction[0], direction[2]) * this.far <= MOST_CELLS * cellSize)) {
      const problem = `A ray crosses at most ${MOST_CELLS} cells of a terrain; this one is ${show(this.far)} metres long.`
      throw new ColonnadeError('LIMIT_EXCEEDED', problem)
    }
    this.meetLines(0, origin[0] / cellSize, direction[0] / cellSize)
    this.meetLines(1, origin[2] / cellSize, direction[2] / cellSize)
    this.meetLines(2, (origin[0] - origin[2]) / cellSize, (direction[0] - direction[2]) / cellSize)
  }

  private meetLines(set: number, start: number, rate: number): void {
    const gap = rate > 0 ? Math.floor(start) - start + 1 : start - Math.ceil(start) + 1
    this.stride[set] = 1 / Math.abs(rate)
    this.next[set] = gap / Math.abs(rate)
  }

  /** Lists the point at `from` and the crossings after it, and returns how many that makes. */
  private advance(from: number): number {
    const { origin, direction, next, points, far } = this
    let count = 0
    for (let distance = from; ; ) {
      this.distances[count] = distance
      points[count * 2] = origin[0] + direction[0] * distance
      points[count * 2 + 1] = origin[2] + direction[2] * distance
      if (++count === BATCH || distance === far) return count
      distance = Math.min(next[0], next[1], next[2], far)
      for (let set = 0; set < 3; set++) if (next[set] === distance) next[set] += this.stride[set]
    }
  }
}

function checkPoint(name: string, point: ArrayLike<number>): number[] {
  return checkNumbers(`A ray's ${name}`, point, [3], '[x, y, z]')
}
