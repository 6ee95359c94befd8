import { greatestLane } from '../../../geometry/lanes.as'

// Points, directions and colours are the first three lanes of a vector.

// @inline
export function all(value: f32): v128 {
  return f32x4.splat(value)
}

// @inline
export function xOf(a: v128): f32 {
  return f32x4.extract_lane(a, 0)
}

// @inline
export function yOf(a: v128): f32 {
  return f32x4.extract_lane(a, 1)
}

// @inline
export function zOf(a: v128): f32 {
  return f32x4.extract_lane(a, 2)
}

// @inline
export function wOf(a: v128): f32 {
  return f32x4.extract_lane(a, 3)
}

// @inline
export function withW(a: v128, w: f32): v128 {
  return f32x4.replace_lane(a, 3, w)
}

// @inline
export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b)
}

// @inline
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b)
}

// @inline
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b)
}

// @inline
export function scale(a: v128, factor: f32): v128 {
  return f32x4.mul(a, all(factor))
}

// @inline
export function addScaled(a: v128, b: v128, factor: f32): v128 {
  return add(a, scale(b, factor))
}

// @inline
export function mix(from: v128, to: v128, share: f32): v128 {
  return addScaled(from, sub(to, from), share)
}

/** A matrix, given by its columns, times a vector. */
// @inline
export function combine(x: v128, y: v128, z: v128, by: v128): v128 {
  return add(add(scale(x, xOf(by)), scale(y, yOf(by))), scale(z, zOf(by)))
}

// @inline
export function sumOf(a: v128): f32 {
  return xOf(a) + yOf(a) + zOf(a)
}

// @inline
export function greatestOf(a: v128): f32 {
  return greatestLane(f32x4.shuffle(a, a, 0, 1, 2, 2))
}

// @inline
export function isBlack(color: v128): bool {
  return (i32x4.bitmask(f32x4.gt(color, all(0))) & 7) === 0
}

/** Whether a vector is within what a triangle tree takes, which NaN is not. */
// @inline
export function isInRange(a: v128): bool {
  return (i32x4.bitmask(f32x4.le(f32x4.abs(a), all(1e18))) & 7) === 7
}

// @inline
export function dot(a: v128, b: v128): f32 {
  return sumOf(mul(a, b))
}

// @inline
export function cross(a: v128, b: v128): v128 {
  const turned = sub(mul(a, f32x4.shuffle(b, b, 1, 2, 0, 3)), mul(b, f32x4.shuffle(a, a, 1, 2, 0, 3)))
  return f32x4.shuffle(turned, turned, 1, 2, 0, 3)
}

// @inline
export function lengthOf(a: v128): f32 {
  return sqrt(dot(a, a))
}

/** Zero stays zero. */
// @inline
export function normalize(a: v128): v128 {
  return scale(a, 1 / sqrt(dot(a, a) + 1e-37))
}

// @inline
export function reflect(direction: v128, normal: v128): v128 {
  return addScaled(direction, normal, -2 * dot(direction, normal))
}

/** A unit vector square to another (Duff et al., 2017). */
// @inline
export function tangentTo(normal: v128): v128 {
  const sign = copysign<f32>(1, zOf(normal))
  const slope = -xOf(normal) / (sign + zOf(normal))
  return f32x4(1 + sign * xOf(normal) * slope, sign * yOf(normal) * slope, -sign * xOf(normal), 0)
}
