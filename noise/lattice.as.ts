import { plus, times } from './lanes.as'

// A lattice point's key is the sum of a term for each coordinate and one for the seed, so a neighbour's is one addition
// away. These constants decide every value that a seed gives: stored worlds rely on them.
export const STEP_X: i32 = 0x2c1b3c6d
export const STEP_Y: i32 = 0x5a8e79b1
export const STEP_Z: i32 = 0x1d872b41
const STEP_SEED: i32 = 0x68e31da5
const STEP_OCTAVE: i32 = 0x3b9f61c7
const FIRST_SCRAMBLER: i32 = 0x7feb352d
const SECOND_SCRAMBLER: i32 = 0x46ca68b5

// @inline
export function seedTerm(seed: i32, octave: i32): v128 {
  return i32x4.splat(seed * STEP_SEED + (octave + 1) * STEP_OCTAVE)
}

/** The coordinates are whole numbers, as floats. */
// @inline
export function keyOf(x: v128, y: v128, z: v128, seed: v128): v128 {
  return i32x4.add(i32x4.add(term(x, STEP_X), term(y, STEP_Y)), i32x4.add(term(z, STEP_Z), seed))
}

// @inline
export function stepped(key: v128, step: i32): v128 {
  return i32x4.add(key, i32x4.splat(step))
}

/** With one round, cells at some distances from each other are measurably alike. */
// @inline
export function hashOf(key: v128): v128 {
  const once = i32x4.mul(folded(key, 16), i32x4.splat(FIRST_SCRAMBLER))
  return folded(i32x4.mul(folded(once, 15), i32x4.splat(SECOND_SCRAMBLER)), 16)
}

// @inline
function folded(bits: v128, shift: i32): v128 {
  return v128.xor(bits, i32x4.shr_u(bits, shift))
}

/** What `partOf` stays within, either side of 0. */
export const PART_RANGE: f32 = 2147483648

/** One of three even and nearly unrelated numbers that a hash holds. */
// @inline
export function partOf(hash: v128, part: i32): v128 {
  return f32x4.convert_i32x4_s(i32x4.shl(hash, part * 10))
}

/** The height at an offset from a lattice point, on that point's random slope, times `PART_RANGE`. */
// @inline
export function slopeAt(key: v128, x: v128, y: v128, z: v128): v128 {
  const hash = hashOf(key)
  return plus(plus(times(partOf(hash, 0), x), times(partOf(hash, 1), y)), times(partOf(hash, 2), z))
}

// @inline
function term(coordinate: v128, step: i32): v128 {
  return i32x4.mul(i32x4.trunc_sat_f32x4_s(coordinate), i32x4.splat(step))
}
