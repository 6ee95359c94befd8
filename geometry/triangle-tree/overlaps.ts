import { ColonnadeError, show } from '../../ecs/errors.ts'
import { FARTHEST, putPoint } from './coordinates.ts'
import type { Workspace } from './workspace.ts'

/** Words of the kernel's Region. */
const LOW = 0
const HIGH = 3
const RADIUS = 6

export function putBox(space: Workspace, min: ArrayLike<number>, max: ArrayLike<number>): void {
  const { floats } = space.heap
  const region = space.query >> 2
  putPoint("A box's min", min, floats, region + LOW)
  putPoint("A box's max", max, floats, region + HIGH)
  floats[region + RADIUS] = 0
  for (let axis = 0; axis < 3; axis++) {
    if (floats[region + LOW + axis] <= floats[region + HIGH + axis]) continue
    throw new ColonnadeError('INVALID_ARGUMENT', `A box's min ${show(min)} is above its max ${show(max)}.`)
  }
}

export function putSphere(space: Workspace, center: ArrayLike<number>, radius: number): void {
  if (typeof radius !== 'number' || !(radius >= 0 && Math.fround(radius) <= FARTHEST)) {
    throw new ColonnadeError('INVALID_ARGUMENT', `A sphere's radius must be from 0 to 1e18; got ${show(radius)}.`)
  }
  const { floats } = space.heap
  const region = space.query >> 2
  putPoint("A sphere's center", center, floats, region + LOW)
  floats.copyWithin(region + HIGH, region + LOW, region + HIGH)
  floats[region + RADIUS] = radius
}

/** Counts the triangles that touch the latest box or sphere, and lists those that fit in `out`. */
export function listTriangles(space: Workspace, tree: number, triangleCount: number, out: Uint32Array): number {
  const capacity = Math.min(out.length, triangleCount)
  const list = space.borrow(capacity)
  const count = space.kernel.findTriangles(tree, space.query, list, capacity)
  const { words } = space.heap
  for (let index = Math.min(count, capacity) - 1; index >= 0; index--) out[index] = words[(list >> 2) + index]
  return count
}
