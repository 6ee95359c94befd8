// Helpers for four samples at once. A "register" is the address of a run of floats, of which `bytes` are worked on.

// @inline
export function all(value: f32): v128 {
  return f32x4.splat(value)
}

// @inline
export function plus(a: v128, b: v128): v128 {
  return f32x4.add(a, b)
}

// @inline
export function minus(a: v128, b: v128): v128 {
  return f32x4.sub(a, b)
}

// @inline
export function times(a: v128, b: v128): v128 {
  return f32x4.mul(a, b)
}

// @inline
export function lerp(from: v128, to: v128, share: v128): v128 {
  return plus(from, times(minus(to, from), share))
}

// @inline
export function saturate(value: v128): v128 {
  return f32x4.pmin(f32x4.pmax(value, all(0)), all(1))
}

/** 3 t² - 2 t³ */
// @inline
export function smooth(t: v128): v128 {
  return times(times(t, t), minus(all(3), plus(t, t)))
}

// @inline
export function squaredLength(x: v128, y: v128, z: v128): v128 {
  return plus(plus(times(x, x), times(y, y)), times(z, z))
}
