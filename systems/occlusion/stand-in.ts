import { mat4, type ReadonlyMat4 } from 'gl-matrix'
import type { Bounds } from '../../geometry/bounds.ts'
import type { View } from '../camera/view.ts'

// An occluder's own geometry stands in for a mesh that it lies inside.

/** Whether one box lies inside another, but for rounding. */
export function fitsInside(inner: Bounds, { min, max, radius }: Bounds): boolean {
  for (let axis = 0; axis < 3; axis++) {
    if (Math.max(min[axis] - inner.min[axis], inner.max[axis] - max[axis]) > radius * 1e-6) return false
  }
  return true
}

// Scratch space, which carries nothing from one call to the next.
const toView = /* @__PURE__ */ new Float64Array(16)
const toLocal = /* @__PURE__ */ new Float64Array(16)

/**
 * Whether the picture's rectangle on the near plane is sure to miss a box. If not, the camera may be looking out from
 * inside the mesh, where its stand-in would hide things that the mesh does not.
 */
export function isSeenFromOutside({ min, max }: Bounds, matrix: ReadonlyMat4, view: View): boolean {
  const { near, projection } = view
  mat4.multiply(toView, view.viewMatrix, matrix)
  let nearest = -toView[14]
  for (let axis = 0; axis < 3; axis++) {
    nearest -= Math.max(toView[axis * 4 + 2] * min[axis], toView[axis * 4 + 2] * max[axis])
  }
  if (nearest > near) return true
  if (!mat4.invert(toLocal, toView)) return false
  const spread = projection[15] ? 1 : near
  for (let axis = 0; axis < 3; axis++) {
    const middle = toLocal[12 + axis] - toLocal[8 + axis] * near
    const reach = (Math.abs(toLocal[axis]) / projection[0] + Math.abs(toLocal[4 + axis]) / projection[5]) * spread
    if (middle + reach < min[axis] || middle - reach > max[axis]) return true
  }
  return false
}
