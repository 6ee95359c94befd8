import { add, at, mul } from '../transform/simd.as'
import { Depths, HEIGHT, ROW_BYTES, rowOf, WIDTH } from './layout.as'

// A sheet is a run of joined triangles that face the same way. It covers a whole pixel if a triangle touches the pixel
// and its outline does not, and there it is no further off than the furthest triangle that touches. So triangles and
// outline alike lower every pixel that they touch, the outline to minus infinity, and inner edges leave no cracks.

/** The sheet's own picture, laid out like the first of the pyramid. Infinity where nothing has touched. */
declare const sheet: usize
/** For each row, the span of the convex shape that is being traced: | left | -right |, as two f64. */
declare const spans: usize

// The rows of the shape, and the rectangle of the sheet.
let firstRow = HEIGHT
let lastRow = -1
let left = WIDTH
let right = -1
let bottom = HEIGHT
let top = -1

export function initialize(): void {
  for (let row = 0; row < HEIGHT; row++) {
    v128.store(spans + (row << 4), f64x2.splat(Infinity))
    for (let x = 0; x < WIDTH; x += 4) v128.store(at(sheet + row * ROW_BYTES, x), f32x4.splat(Infinity))
  }
}

/**
 * Adds an edge, thickened by `margin` pixels, to the shape. It is in f64, which spares clipping to the screen's sides:
 * what the near plane has cut may end millions of pixels away.
 */
export function trace(x0: f64, y0: f64, x1: f64, y1: f64, margin: f64): void {
  const first = i32(max(floor(min(y0, y1) - margin), 0))
  const last = i32(min(floor(max(y0, y1) + margin), f64(HEIGHT - 1)))
  if (first > last) return
  firstRow = min(firstRow, first)
  lastRow = max(lastRow, last)
  const slope = y0 === y1 ? 0 : (x1 - x0) / (y1 - y0)
  const reach = y0 === y1 ? Infinity : abs(slope) * (0.5 + margin) + margin
  const middle = x0 + (f64(first) + 0.5 - y0) * slope
  const ends = f64x2(min(x0, x1) - margin, -max(x0, x1) - margin)
  const step = f64x2(slope, -slope)
  let span = f64x2(middle - reach, -middle - reach)
  for (let row = first; row <= last; row++) {
    const address = spans + (row << 4)
    v128.store(address, f64x2.pmin(v128.load(address), f64x2.pmax(span, ends)))
    span = f64x2.add(span, step)
  }
}

/** Lowers each pixel that the shape touches to `perX * x + perY * y + base`, or `least` if that is more. */
export function fill(perX: f64, perY: f64, base: f64, least: f32): void {
  const lanes = f32x4(0, 1, 2, 3)
  const slopes = f32x4.splat(f32(perX))
  const floors = f32x4.splat(least)
  for (let row = firstRow; row <= lastRow; row++) {
    const span = spans + (row << 4)
    const first = max(i32(floor(load<f64>(span))), 0)
    const last = min(i32(floor(-load<f64>(span, 8))), WIDTH - 1)
    v128.store(span, f64x2.splat(Infinity))
    if (first > last) continue
    left = min(left, first)
    right = max(right, last)
    bottom = min(bottom, row)
    top = max(top, row)

    const start = f32x4.splat(f32(perX * f64(first) + perY * f64(row) + base))
    const length = f32x4.splat(f32(last - first))
    const pixels = sheet + row * ROW_BYTES
    for (let x = first, steps = lanes; x <= last; x += 4, steps = add(steps, f32x4.splat(4))) {
      const old = v128.load(at(pixels, x))
      const lowered = f32x4.pmin(old, f32x4.pmax(floors, add(start, mul(slopes, steps))))
      v128.store(at(pixels, x), v128.bitselect(lowered, old, f32x4.le(steps, length)))
    }
  }
  firstRow = HEIGHT
  lastRow = -1
}

/** Enters what the sheet covers into the depth buffer, and starts another. */
export function commit(depths: Depths): void {
  const untouched = f32x4.splat(Infinity)
  for (let row = bottom; row <= top; row++) {
    const from = sheet + row * ROW_BYTES
    const to = rowOf(depths, 0, row)
    for (let x = left & ~3; x <= right; x += 4) {
      const own = v128.load(at(from, x))
      const old = v128.load(at(to, x))
      v128.store(at(to, x), v128.bitselect(old, f32x4.pmax(old, own), f32x4.eq(own, untouched)))
      v128.store(at(from, x), untouched)
    }
  }
  left = WIDTH
  bottom = HEIGHT
  right = top = -1
}
