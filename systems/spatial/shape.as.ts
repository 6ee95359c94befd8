import { add, dot3, mul, sub } from '../transform/simd.as'

export const ROUNDED_BOX: u32 = 0
export const PLANES: u32 = 1

/** What a query looks for: 64 bytes, and then its planes. shape.ts writes it. */
// @unmanaged
export class Shape {
  /** A rounded box: the corners, which for a sphere are one. A ray: its origin, and a direction of unit length. */
  a: v128
  b: v128
  /** A rounded box, planes, or else a ray. */
  kind: u32
  layers: u32
  planeCount: u32
  /** How far a rounded box reaches beyond its corners, or a ray beyond its line. */
  radius: f32
  /** The share of their size and distance by which spheres grow for a ray. */
  slack: f32
  /** What is further along than this does not count. It is finite. */
  far: f32
}

// @inline
export function planesOf(shape: Shape): usize {
  return changetype<usize>(shape) + 64
}

/** For four spheres: how far along a ray each begins, or 0 if it touches a volume. Infinity where it is missed. */
// @inline
export function distancesTo(shape: Shape, x: v128, y: v128, z: v128, radius: v128, layers: v128): v128 {
  const zero = f32x4.splat(0)
  let distances = zero
  let touches: v128
  if (shape.kind === ROUNDED_BOX) {
    const gapX = gap(x, splatX(shape.a), splatX(shape.b))
    const gapY = gap(y, splatY(shape.a), splatY(shape.b))
    const gapZ = gap(z, splatZ(shape.a), splatZ(shape.b))
    const reach = add(radius, f32x4.splat(shape.radius))
    touches = f32x4.le(dot3(gapX, gapY, gapZ, gapX, gapY, gapZ), mul(reach, reach))
  } else if (shape.kind === PLANES) {
    touches = i32x4.splat(-1)
    for (let plane = planesOf(shape), end = plane + (shape.planeCount << 4); plane < end; plane += 16) {
      const normal = v128.load(plane)
      const height = add(dot3(splatX(normal), splatY(normal), splatZ(normal), x, y, z), v128.load32_splat(plane, 12))
      touches = v128.and(touches, f32x4.ge(add(height, radius), zero))
    }
  } else {
    // By way of the nearest point on the line: the usual quadratic loses small spheres that are far away.
    // biome-ignore format: the lanes read best in their groups
    const dx = splatX(shape.b), dy = splatY(shape.b), dz = splatZ(shape.b)
    // biome-ignore format: the lanes read best in their groups
    const toX = sub(x, splatX(shape.a)), toY = sub(y, splatY(shape.a)), toZ = sub(z, splatZ(shape.a))
    const along = dot3(toX, toY, toZ, dx, dy, dz)
    // biome-ignore format: the lanes read best in their groups
    const offX = sub(toX, mul(along, dx)), offY = sub(toY, mul(along, dy)), offZ = sub(toZ, mul(along, dz))
    const growth = mul(add(radius, f32x4.abs(along)), f32x4.splat(shape.slack))
    const reach = add(add(radius, growth), f32x4.splat(shape.radius))
    // Half the chord is NaN where the line passes by.
    const half = f32x4.sqrt(sub(mul(reach, reach), dot3(offX, offY, offZ, offX, offY, offZ)))
    touches = f32x4.ge(add(along, half), zero)
    distances = f32x4.pmax(zero, sub(along, half))
  }
  const isOnOtherLayer = i32x4.eq(v128.and(layers, i32x4.splat(shape.layers)), zero)
  const counts = v128.andnot(v128.and(touches, f32x4.ge(radius, zero)), isOnOtherLayer)
  return v128.bitselect(distances, f32x4.splat(Infinity), counts)
}

/** A bit for each of four distances that counts. */
// @inline
export function lanesWithin(shape: Shape, distances: v128): u32 {
  return i32x4.bitmask(f32x4.le(distances, f32x4.splat(shape.far)))
}

/** How far each value lies outside its range. */
// @inline
function gap(value: v128, low: v128, high: v128): v128 {
  return sub(value, f32x4.pmin(f32x4.pmax(value, low), high))
}

// @inline
function splatX(v: v128): v128 {
  return f32x4.shuffle(v, v, 0, 0, 0, 0)
}

// @inline
function splatY(v: v128): v128 {
  return f32x4.shuffle(v, v, 1, 1, 1, 1)
}

// @inline
function splatZ(v: v128): v128 {
  return f32x4.shuffle(v, v, 2, 2, 2, 2)
}
