import { add, dot3, mul, scatter, sub } from './simd.as'

// The columns of Transform.
export declare const positionX: usize
export declare const positionY: usize
export declare const positionZ: usize
export declare const rotationX: usize
export declare const rotationY: usize
export declare const rotationZ: usize
export declare const rotationW: usize
export declare const scaleX: usize
export declare const scaleY: usize
export declare const scaleZ: usize

/** One byte for each entity: 1 if its world matrix is in `matrices`, 0 if its Transform is its world pose. */
export declare const isPlaced: usize

/**
 * A matrix is three rows, 48 bytes:
 *
 *    0  Xx Yx Zx Tx     X, Y, Z: where the local axes point, scaled
 *   16  Xy Yy Zy Ty     T: the translation
 *   32  Xz Yz Zz Tz
 */
export declare const matrices: usize

// @inline
export function matrixOf(entity: u32): usize {
  return matrices + entity * 48
}

/** 2 / |q|², which stands where a unit quaternion has 2. Raw writes may drift, or even be zero. */
// @inline
export function twoOverNorm(x: v128, y: v128, z: v128, w: v128): v128 {
  const norm = add(dot3(x, y, z, x, y, z), mul(w, w))
  return f32x4.div(f32x4.splat(2), f32x4.pmax(norm, f32x4.splat(1e-30)))
}

/** Composes four poses, one in each lane, into the matrices at `a`, `b`, `c` and `d`. */
// biome-ignore format: the parameters read best in their groups
// @inline
export function compose(
  px: v128, py: v128, pz: v128,
  x: v128, y: v128, z: v128, w: v128,
  sx: v128, sy: v128, sz: v128,
  a: usize, b: usize, c: usize, d: usize,
): void {
  const one = f32x4.splat(1)
  const two = twoOverNorm(x, y, z, w)
  const x2 = mul(x, two), y2 = mul(y, two), z2 = mul(z, two)
  const xx = mul(x, x2), yy = mul(y, y2), zz = mul(z, z2)
  const xy = mul(x, y2), xz = mul(x, z2), yz = mul(y, z2)
  const wx = mul(w, x2), wy = mul(w, y2), wz = mul(w, z2)

  scatter(mul(sub(one, add(yy, zz)), sx), mul(sub(xy, wz), sy), mul(add(xz, wy), sz), px, a, b, c, d)
  scatter(mul(add(xy, wz), sx), mul(sub(one, add(xx, zz)), sy), mul(sub(yz, wx), sz), py, a + 16, b + 16, c + 16, d + 16)
  scatter(mul(sub(xz, wy), sx), mul(add(yz, wx), sy), mul(sub(one, add(xx, yy)), sz), pz, a + 32, b + 32, c + 32, d + 32)
}
