import { add, mul, sub } from '../transform/simd.as'

// Here a vector holds one quaternion, as x, y, z, w.

/** In every lane. */
// @inline
export function dot4(a: v128, b: v128): v128 {
  const products = mul(a, b)
  const pairs = add(products, f32x4.shuffle(products, products, 1, 0, 3, 2))
  return add(pairs, f32x4.shuffle(pairs, pairs, 2, 3, 0, 1))
}

// @inline
export function normalize(q: v128): v128 {
  return f32x4.div(q, f32x4.sqrt(f32x4.pmax(dot4(q, q), f32x4.splat(1e-30))))
}

// @inline
export function lerp(a: v128, b: v128, t: f32): v128 {
  return add(a, mul(sub(b, a), f32x4.splat(t)))
}

/**
 * Along the shortest arc, at an even pace. The two weights, sin(tθ) / sin θ, come from Eberly's series (2011) side by
 * side, with no trigonometry; keys that are close together need no more than a straight line.
 */
export function slerp(a: v128, to: v128, t: f32): v128 {
  const signedCosine = dot4(a, to)
  const b = v128.xor(to, v128.and(signedCosine, i32x4.splat(i32.MIN_VALUE)))
  const cosine = abs(f32x4.extract_lane(signedCosine, 0))
  if (cosine > 0.999) return normalize(lerp(a, b, t))

  const shares = f32x4(1 - t, t, 0, 0)
  const squares = mul(shares, shares)
  // The last term is enlarged to stand for those that are left out, which matter near a half turn.
  let series = f32x4.splat(1.89)
  for (let i: f32 = 12; i > 0; i--) {
    const factor = (cosine - 1) / (i * (2 * i + 1))
    series = add(f32x4.splat(1), mul(mul(sub(squares, f32x4.splat(i * i)), f32x4.splat(factor)), series))
  }
  const weights = mul(shares, series)
  return normalize(
    add(mul(a, f32x4.shuffle(weights, weights, 0, 0, 0, 0)), mul(b, f32x4.shuffle(weights, weights, 1, 1, 1, 1))),
  )
}

// @inline
export function conjugate(q: v128): v128 {
  return mul(q, f32x4(-1, -1, -1, 1))
}

/** First `b`, then `a`. */
// @inline
export function multiply(a: v128, b: v128): v128 {
  const byX = mul(f32x4.shuffle(a, a, 0, 0, 0, 0), mul(f32x4.shuffle(b, b, 3, 2, 1, 0), f32x4(1, -1, 1, -1)))
  const byY = mul(f32x4.shuffle(a, a, 1, 1, 1, 1), mul(f32x4.shuffle(b, b, 2, 3, 0, 1), f32x4(1, 1, -1, -1)))
  const byZ = mul(f32x4.shuffle(a, a, 2, 2, 2, 2), mul(f32x4.shuffle(b, b, 1, 0, 3, 2), f32x4(-1, 1, 1, -1)))
  return add(add(byX, byY), add(byZ, mul(f32x4.shuffle(a, a, 3, 3, 3, 3), b)))
}
