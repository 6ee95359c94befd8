import { add, all, mul, scale, sub } from './vector.as'

// The standard sine and exponential keep tables at fixed addresses, where the shared heap has other things.

export const PI: f32 = Mathf.PI

// @inline
export function square(value: f32): f32 {
  return value * value
}

/** Quicker than `max`, and turns NaN into the limit. */
// @inline
export function atLeast(value: f32, limit: f32): f32 {
  return f32x4.extract_lane(f32x4.pmax(all(limit), all(value)), 0)
}

// @inline
export function atMost(value: f32, limit: f32): f32 {
  return f32x4.extract_lane(f32x4.pmin(all(limit), all(value)), 0)
}

// @inline
export function saturate(value: f32): f32 {
  return atMost(atLeast(value, 0), 1)
}

// @inline
export function smoothstep(from: f32, to: f32, value: f32): f32 {
  const share = saturate((value - from) / (to - from))
  return share * share * (3 - 2 * share)
}

/** The cosine and sine of so many whole turns, as x and y. */
export function onCircle(turns: f32): v128 {
  const phases = add(all(turns), f32x4(0.25, 0, 0, 0))
  const halves = f32x4.nearest(add(phases, phases))
  const angle = scale(sub(phases, scale(halves, 0.5)), 2 * PI)
  const squared = mul(angle, angle)
  let series = add(all(1.0 / 362880), scale(squared, -1.0 / 39916800))
  series = add(all(-1.0 / 5040), mul(squared, series))
  series = add(all(1.0 / 120), mul(squared, series))
  series = add(all(-1.0 / 6), mul(squared, series))
  series = add(all(1), mul(squared, series))
  // Each half turn flips the sign.
  return v128.xor(mul(angle, series), i32x4.shl(i32x4.trunc_sat_f32x4_s(halves), 31))
}

/** e to the minus `depth`, in each lane. */
export function decay(depth: v128): v128 {
  const twos = f32x4.pmax(all(-126), scale(depth, -Mathf.LOG2E))
  const whole = f32x4.nearest(twos)
  const rest = scale(sub(twos, whole), Mathf.LN2)
  let series = add(all(1.0 / 24), scale(rest, 1.0 / 120))
  series = add(all(1.0 / 6), mul(rest, series))
  series = add(all(0.5), mul(rest, series))
  series = add(all(1), mul(rest, series))
  series = add(all(1), mul(rest, series))
  return mul(series, i32x4.shl(i32x4.add(i32x4.trunc_sat_f32x4_s(whole), i32x4.splat(127)), 23))
}

/** The weight of a sample of one density that could also have been drawn with another (Veach's power heuristic). */
// @inline
export function shareOf(density: f32, other: f32): f32 {
  return 1 / (1 + square(other / density))
}

/** Drops NaN and negative light, and caps the rest so that sums of it stay finite. */
// @inline
export function finiteLight(light: v128): v128 {
  return f32x4.pmin(f32x4.pmax(all(0), light), all(1e20))
}
