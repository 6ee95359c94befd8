import type { Vec3 } from 'colonnade'
import { vec3 } from 'gl-matrix'

/** From the model to the camera: the front, a little from the right and above. */
const BACK = vec3.normalize([0, 0, 0], [0.42, 0.34, 1])
const RIGHT = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], [0, 1, 0], BACK))
const UP = vec3.cross([0, 0, 0], BACK, RIGHT)
const MARGIN = 1.06

/** Where a camera that faces the origin must be to see all of a box around it. `half` is half the box's size. */
export function viewpoint(half: Vec3, fov: number, aspect: number): Vec3 {
  const slope = Math.tan(fov / 2) / MARGIN
  let distance = 0
  for (let index = 0; index < 8; index++) {
    const corner = half.map((side, axis) => (index & (1 << axis) ? side : -side))
    const reach = Math.max(Math.abs(vec3.dot(corner, RIGHT)) / aspect, Math.abs(vec3.dot(corner, UP)))
    distance = Math.max(distance, vec3.dot(corner, BACK) + reach / slope)
  }
  return [BACK[0] * distance, BACK[1] * distance, BACK[2] * distance]
}
