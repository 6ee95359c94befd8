/**
 * The build sorts items, of 32 bytes, which stand for triangles. The number is a float, since as an integer it would
 * be a denormal in the sums. A "centre" is least + greatest: twice the real one, which sorts the same.
 *
 *   0 least x, y, z   12 the triangle's number   16 greatest x, y, z
 */
export const ITEM: usize = 32

/** A run of items, with the box around them and the box around their centres. */
// @unmanaged
export class Range {
  low: v128
  high: v128
  centerLow: v128
  centerHigh: v128
  start: usize
  end: usize
}

export const RANGE: usize = 80

// @inline
export function countOf(range: Range): u32 {
  return u32((range.end - range.start) / ITEM)
}

export function setRange(range: Range, start: usize, end: usize): void {
  let low = f32x4.splat(Infinity)
  let high = f32x4.splat(-Infinity)
  let centerLow = low
  let centerHigh = high
  for (let item = start; item < end; item += ITEM) {
    const least = v128.load(item)
    const greatest = v128.load(item, 16)
    const center = f32x4.add(least, greatest)
    low = f32x4.pmin(low, least)
    high = f32x4.pmax(high, greatest)
    centerLow = f32x4.pmin(centerLow, center)
    centerHigh = f32x4.pmax(centerHigh, center)
  }
  range.low = low
  range.high = high
  range.centerLow = centerLow
  range.centerHigh = centerHigh
  range.start = start
  range.end = end
}

/** Half the surface of a box, to which the chance that a ray meets it is proportional. */
// @inline
export function areaOf(low: v128, high: v128): f32 {
  const size = f32x4.sub(high, low)
  const sides = f32x4.mul(size, f32x4.shuffle(size, size, 1, 2, 0, 0))
  return f32x4.extract_lane(sides, 0) + f32x4.extract_lane(sides, 1) + f32x4.extract_lane(sides, 2)
}

// @inline
export function centerOf(item: usize, axis: u32): f32 {
  return load<f32>(item + (axis << 2)) + load<f32>(item + (axis << 2), 16)
}

// @inline
export function swapItems(a: usize, b: usize): void {
  const least = v128.load(a)
  const greatest = v128.load(a, 16)
  v128.store(a, v128.load(b))
  v128.store(a, v128.load(b, 16), 16)
  v128.store(b, least)
  v128.store(b, greatest, 16)
}

// @inline
export function laneOf(vector: v128, axis: u32): f32 {
  if (axis === 0) return f32x4.extract_lane(vector, 0)
  return axis === 1 ? f32x4.extract_lane(vector, 1) : f32x4.extract_lane(vector, 2)
}

// @inline
export function longestAxis(size: v128): u32 {
  const axis = u32(laneOf(size, 1) > laneOf(size, 0))
  return laneOf(size, 2) > laneOf(size, axis) ? 2 : axis
}
