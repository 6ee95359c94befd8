import { add, dot3, mul, sub } from '../transform/simd.as'
import { LAST_VARIANT, Pool } from './layout.as'

// Sums that the particle kernels share. The standard library's own need tables, for which a kernel has no memory.

// @inline
export function all(value: f32): v128 {
  return f32x4.splat(value)
}

// @inline
export function between(from: f32, to: f32, share: v128): v128 {
  return add(all(from), mul(all(to - from), share))
}

// @inline
export function lifeOf(pool: Pool, variant: v128): v128 {
  return between(pool.minLife, pool.maxLife, mul(f32x4.convert_i32x4_s(variant), all(1 / LAST_VARIANT)))
}

/** Two parabolas that are within 0.06 of the sine of so many turns. */
// @inline
export function wave(turns: v128): v128 {
  const part = sub(turns, f32x4.nearest(turns))
  return mul(part, sub(all(8), mul(all(16), f32x4.abs(part))))
}

/** Within 0.0011. */
// @inline
export function sine(turns: v128): v128 {
  const rough = wave(turns)
  return mul(rough, add(all(0.775), mul(all(0.225), f32x4.abs(rough))))
}

/** One coordinate of a direction under a matrix. `row` is the address of that row's first element. */
// @inline
export function turned(row: usize, x: v128, y: v128, z: v128): v128 {
  return dot3(v128.load32_splat(row), v128.load32_splat(row, 16), v128.load32_splat(row, 32), x, y, z)
}

/** The same for a point. */
// @inline
export function placed(row: usize, x: v128, y: v128, z: v128): v128 {
  return add(turned(row, x, y, z), v128.load32_splat(row, 48))
}
