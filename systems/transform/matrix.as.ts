import { add, dot3, mul } from './simd.as'

// Operations on one matrix at a time, laid out as in pose.as.ts and given by its address.

/** out = left * right. `out` may be `right`. */
// @inline
export function multiplyMatrices(out: usize, left: usize, right: usize): void {
  const first = v128.load(right)
  const second = v128.load(right, 16)
  const third = v128.load(right, 32)
  for (let row: usize = 0; row < 48; row += 16) {
    const factors = left + row
    const x = v128.load_splat<f32>(factors)
    const y = v128.load_splat<f32>(factors, 4)
    const z = v128.load_splat<f32>(factors, 8)
    const translation = v128.and(v128.load(factors), i32x4(0, 0, 0, -1))
    v128.store(out + row, add(dot3(x, y, z, first, second, third), translation))
  }
}

/** The fourth lane of `point` is ignored, and that of the result means nothing. */
// @inline
export function transformPoint(matrix: usize, point: v128): v128 {
  const whole = f32x4.replace_lane(point, 3, 1)
  const x = mul(v128.load(matrix), whole)
  const y = mul(v128.load(matrix, 16), whole)
  const z = mul(v128.load(matrix, 32), whole)
  return addPairs(addPairs(x, y), addPairs(z, z))
}

/**
 * A bound on how much a matrix lengthens any vector: Gershgorin's, on the dot products of its axes. It is exact
 * without shear, where the longest axis alone would also do; with shear, that would be too small.
 */
// @inline
export function greatestStretch(matrix: usize): f32 {
  const first = v128.load(matrix)
  const second = v128.load(matrix, 16)
  const third = v128.load(matrix, 32)
  const squares = dot3(first, second, third, first, second, third)
  const withNext = f32x4.abs(dot3(first, second, third, next(first), next(second), next(third)))
  const bounds = add(squares, add(withNext, next(next(withNext))))
  const largest = f32x4.pmax(bounds, f32x4.pmax(next(bounds), next(next(bounds))))
  return sqrt<f32>(f32x4.extract_lane(largest, 0))
}

/** (x, y, z) becomes (y, z, x). */
// @inline
function next(v: v128): v128 {
  return f32x4.shuffle(v, v, 1, 2, 0, 3)
}

/** (a0 + a1, a2 + a3, b0 + b1, b2 + b3) */
// @inline
function addPairs(a: v128, b: v128): v128 {
  return add(f32x4.shuffle(a, b, 0, 2, 4, 6), f32x4.shuffle(a, b, 1, 3, 5, 7))
}
