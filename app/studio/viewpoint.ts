import { vec3 } from 'gl-matrix'
import type { Vec3 } from '../../ecs/schema.ts'
import type { Bounds } from '../../geometry/bounds.ts'

/** From the model to the camera: the front, a little from the right and above. */
const BACK = vec3.normalize([0, 0, 0], [0.42, 0.34, 1])
const RIGHT = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], [0, 1, 0], BACK))
const UP = vec3.cross([0, 0, 0], BACK, RIGHT)
const MARGIN = 1.06

export interface Framing {
  readonly position: Vec3
  readonly target: Vec3
  /** From the target to a corner of the box. */
  readonly radius: number
}

/**
 * Where a camera must be to see all of a box, and the box's middle, which it must face. `fov` is the vertical field
 * of view, and `aspect` the picture's width over its height.
 */
export function framingOf(bounds: Pick<Bounds, 'min' | 'max'>, fov: number, aspect: number): Framing {
  const { middle, half } = extentOf(bounds)
  const slope = Math.tan(fov / 2) / MARGIN
  let distance = 0
  for (let index = 0; index < 8; index++) {
    const corner = half.map((side, axis) => (index & (1 << axis) ? side : -side))
    const reach = Math.max(Math.abs(vec3.dot(corner, RIGHT)) / aspect, Math.abs(vec3.dot(corner, UP)))
    distance = Math.max(distance, vec3.dot(corner, BACK) + reach / slope)
  }
  const position = middle.map((part, axis) => part + BACK[axis] * distance) as Vec3
  return { position, target: middle, radius: vec3.length(half) }
}

export function extentOf({ min, max }: Pick<Bounds, 'min' | 'max'>): { middle: Vec3; half: Vec3 } {
  const half = min.map((low, axis) => (max[axis] - low) / 2) as Vec3
  const middle = min.map((low, axis) => low + half[axis]) as Vec3
  // A lone point has no size to go by.
  return { middle, half: vec3.length(half) > 0 ? half : [0.5, 0.5, 0.5] }
}
