import { coordinate, edgeProduct } from './layout.as'

// Whether one triangle touches a box or a sphere, in 64 bits. Points are addresses of x, y, z as 32-bit floats.

/** By separating axes: the box's three, the triangle's normal, and each edge crossed with each of the box's. */
export function touchesBox(triangle: usize, low: usize, high: usize): bool {
  let normalLow: f64 = 0
  let normalHigh: f64 = 0
  for (let axis: usize = 0; axis < 3; axis++) {
    const a = coordinate(triangle, 0, axis)
    const b = coordinate(triangle, 1, axis)
    const c = coordinate(triangle, 2, axis)
    if (min(min(a, b), c) > component(high, axis) || max(max(a, b), c) < component(low, axis)) return false
    const normal = edgeProduct(triangle, next(axis), next(next(axis)))
    normalLow += normal * (component(normal > 0 ? low : high, axis) - a)
    normalHigh += normal * (component(normal > 0 ? high : low, axis) - a)
  }
  if (normalLow > 0 || normalHigh < 0) return false
  for (let corner: usize = 0; corner < 3; corner++) {
    for (let axis: usize = 0; axis < 3; axis++) {
      if (edgeSeparates(triangle, corner, axis, next(axis), low, high)) return false
    }
  }
  return true
}

/** In the plane of axes `i` and `j`, and across the edge that starts at `corner`. */
function edgeSeparates(triangle: usize, corner: usize, i: usize, j: usize, low: usize, high: usize): bool {
  const x = coordinate(triangle, corner, i)
  const y = coordinate(triangle, corner, j)
  const acrossX = y - coordinate(triangle, next(corner), j)
  const acrossY = coordinate(triangle, next(corner), i) - x
  const third = next(next(corner))
  const apex = acrossX * (coordinate(triangle, third, i) - x) + acrossY * (coordinate(triangle, third, j) - y)
  const lowX = acrossX * (component(low, i) - x)
  const highX = acrossX * (component(high, i) - x)
  const lowY = acrossY * (component(low, j) - y)
  const highY = acrossY * (component(high, j) - y)
  return (
    min(lowX, highX) + min(lowY, highY) > max<f64>(apex, 0) || max(lowX, highX) + max(lowY, highY) < min<f64>(apex, 0)
  )
}

/** The nearest point is on an edge, or else straight below the centre. */
export function touchesSphere(triangle: usize, center: usize, radius: f64): bool {
  const nx = edgeProduct(triangle, 1, 2)
  const ny = edgeProduct(triangle, 2, 0)
  const nz = edgeProduct(triangle, 0, 1)
  let isAbove = true
  let height: f64 = 0
  for (let corner: usize = 0; corner < 3; corner++) {
    const x = component(center, 0) - coordinate(triangle, corner, 0)
    const y = component(center, 1) - coordinate(triangle, corner, 1)
    const z = component(center, 2) - coordinate(triangle, corner, 2)
    const ex = coordinate(triangle, next(corner), 0) - coordinate(triangle, corner, 0)
    const ey = coordinate(triangle, next(corner), 1) - coordinate(triangle, corner, 1)
    const ez = coordinate(triangle, next(corner), 2) - coordinate(triangle, corner, 2)
    const along = x * ex + y * ey + z * ez
    const share = along > 0 ? min<f64>(along / squared(ex, ey, ez), 1) : 0
    if (squared(x - ex * share, y - ey * share, z - ez * share) <= radius * radius) return true
    if ((ey * z - ez * y) * nx + (ez * x - ex * z) * ny + (ex * y - ey * x) * nz <= 0) isAbove = false
    height = x * nx + y * ny + z * nz
  }
  return isAbove && height * height <= radius * radius * squared(nx, ny, nz)
}

// @inline
function next(index: usize): usize {
  return index === 2 ? 0 : index + 1
}

// @inline
function component(point: usize, axis: usize): f64 {
  return load<f32>(point + axis * 4)
}

// @inline
function squared(x: f64, y: f64, z: f64): f64 {
  return x * x + y * y + z * z
}
