import { dot3, sub } from '../transform/simd.as'

export const WIDTH: i32 = 256
export const HEIGHT: i32 = 128
export const LEVELS: i32 = 6
/** A cache line more than a row needs, so that a vector may hang over its end. */
export const ROW_BYTES: usize = 1088

/**
 * The camera, and after it a pyramid of pictures, each half as wide and high as the last:
 *
 *   | 128 bytes of fields | 128 rows of 256 pixels | 64 rows of 128 | ... | 4 rows of 8 |
 *
 * A pixel holds a closeness that occluders reach or pass all over it, or minus infinity. Closeness is 1 / depth, or if
 * orthographic -depth: either way, it is linear across a triangle on the screen. View space is x, y and depth.
 */
// @unmanaged
export class Depths {
  /** Where the world's axes point in view space. */
  axisX: v128
  axisY: v128
  axisZ: v128
  eye: v128
  /** Pixels for each unit of x, y, x, y: at a depth of 1, or if orthographic at any. */
  scale: v128
  /** The middle of the picture as left, bottom, right, top, each moved outward by as much as a GPU may stray. */
  middle: v128
  near: f32
  /** The metres by which rounding may have misplaced a thing. */
  slop: f32
  /** The difference in closeness that the GPU's depth buffer is sure to tell. */
  resolution: f32
  isOrthographic: u32
  /** Counts the items that were dropped. */
  hidden: u32
}

// @inline
export function rowOf(depths: Depths, level: i32, row: i32): usize {
  return changetype<usize>(depths) + 128 + usize(2 * HEIGHT - ((2 * HEIGHT) >> level) + row) * ROW_BYTES
}

// @inline
export function toView(depths: Depths, point: v128): v128 {
  const offset = sub(point, depths.eye)
  return dot3(depths.axisX, depths.axisY, depths.axisZ, spreadX(offset), spreadY(offset), spreadZ(offset))
}

// @inline
export function spreadX(v: v128): v128 {
  return f32x4.shuffle(v, v, 0, 0, 0, 0)
}

// @inline
export function spreadY(v: v128): v128 {
  return f32x4.shuffle(v, v, 1, 1, 1, 1)
}

// @inline
export function spreadZ(v: v128): v128 {
  return f32x4.shuffle(v, v, 2, 2, 2, 2)
}
