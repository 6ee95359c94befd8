import { all, minus, plus, times } from './lanes.as'

const LN_2: f32 = Mathf.LN2

/** As Math.pow to about six digits, but with the same bits on every platform. */
export function power(bytes: usize, out: usize, bases: usize, exponents: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const base = v128.load(bases + at)
    const exponent = v128.load(exponents + at)
    const size = exp2(times(log2(f32x4.abs(base)), exponent))
    // A negative base has a power only for whole exponents, and the odd ones keep its sign.
    const half = times(exponent, all(0.5))
    const signed = v128.bitselect(size, f32x4.neg(size), f32x4.eq(half, f32x4.floor(half)))
    const ofNegative = v128.bitselect(signed, all(NaN), f32x4.eq(exponent, f32x4.floor(exponent)))
    const result = v128.bitselect(size, ofNegative, f32x4.ge(base, all(0)))
    const isNumber = f32x4.eq(base, base)
    v128.store(out + at, v128.bitselect(all(1), v128.bitselect(result, base, isNumber), f32x4.eq(exponent, all(0))))
  }
}

/** The exponent, plus the series of artanh for the mantissa, taken between the roots of a half and of two. */
// @inline
function log2(value: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(value, all(Mathf.SQRT1_2)), 23)
  const mantissa = i32x4.sub(value, i32x4.shl(exponent, 23))
  const t = f32x4.div(minus(mantissa, all(1)), plus(mantissa, all(1)))
  let series = all(0)
  for (let odd = 9; odd > 0; odd -= 2) series = plus(times(series, times(t, t)), all(2 / (LN_2 * f32(odd))))
  const logarithm = plus(f32x4.convert_i32x4_s(exponent), times(series, t))
  return v128.bitselect(all(-Infinity), logarithm, f32x4.eq(value, all(0)))
}

/** A whole power of two, made from its bits, times the series for the rest. It ends in 0 and in infinity. */
// @inline
function exp2(value: v128): v128 {
  const clamped = f32x4.min(f32x4.max(value, all(-127)), all(128))
  const whole = f32x4.nearest(clamped)
  const rest = times(minus(clamped, whole), all(LN_2))
  let series = all(1)
  for (let term = 7; term > 0; term--) series = plus(all(1), times(times(series, rest), all(1 / f32(term))))
  return times(series, i32x4.shl(i32x4.add(i32x4.trunc_sat_f32x4_s(whole), i32x4.splat(127)), 23))
}
