import { INSTANCE, Instance } from './records.as'
import { add, addScaled, all, combine, cross, dot, greatestOf, isInRange, scale, sub, xOf, yOf, zOf } from './vector.as'

/** Completes the records of instances, and writes the least and greatest corner of each, as six floats, to `boxes`. */
export function placeInstances(records: usize, count: u32, boxes: usize): void {
  for (let index: u32 = 0; index < count; index++) {
    placeInstance(changetype<Instance>(records + index * INSTANCE), boxes + index * 24)
  }
}

function placeInstance(instance: Instance, box: usize): void {
  const determinant = dot(instance.axisX, cross(instance.axisY, instance.axisZ))
  const x = scale(cross(instance.axisY, instance.axisZ), 1 / determinant)
  const y = scale(cross(instance.axisZ, instance.axisX), 1 / determinant)
  const z = scale(cross(instance.axisX, instance.axisY), 1 / determinant)
  instance.normalX = x
  instance.normalY = y
  instance.normalZ = z
  instance.inverseX = f32x4(xOf(x), xOf(y), xOf(z), 0)
  instance.inverseY = f32x4(yOf(x), yOf(y), yOf(z), 0)
  instance.inverseZ = f32x4(zOf(x), zOf(y), zOf(z), 0)

  const tree = instance.shape.tree
  const middle = scale(add(tree.low, tree.high), 0.5)
  const center = add(instance.origin, combine(instance.axisX, instance.axisY, instance.axisZ, middle))
  let half = combine(
    f32x4.abs(instance.axisX),
    f32x4.abs(instance.axisY),
    f32x4.abs(instance.axisZ),
    sub(tree.high, middle),
  )
  // Wider by what rounding may have taken, but by less than the margin with which rays leave a surface.
  half = addScaled(half, all(greatestOf(add(add(f32x4.abs(center), f32x4.abs(instance.origin)), half))), 2.5e-7)
  if (tree.nodeCount === 0 || !isInRange(add(f32x4.abs(center), half))) return
  if (!isInRange(x) || !isInRange(y) || !isInRange(z)) return
  instance.determinant = determinant
  storePoint(box, sub(center, half))
  storePoint(box + 12, add(center, half))
}

// @inline
export function storePoint(address: usize, point: v128): void {
  v128.store_lane<u64>(address, point, 0)
  store<f32>(address, zOf(point), 8)
}
