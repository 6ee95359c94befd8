import { Node, RADIUS, RANGE, X, Y, Z } from '../sphere-tree/layout.as'
import { add, at, mul, sub } from '../transform/simd.as'
import { Depths, HEIGHT, ROW_BYTES, rowOf, spreadX, spreadY, spreadZ, toView, WIDTH } from './layout.as'

// An extent is left, bottom, right, top in view space: at a depth of 1, or if orthographic at any.

/** For rounding that grows with depth. */
const SLOP_PER_METRE: f32 = 1e-5

/** `list` holds the addresses of `count` items. Keeps those that may be seen, and returns how many they are. */
export function dropHidden(depths: Depths, list: usize, count: u32): u32 {
  let kept: u32 = 0
  for (let index: u32 = 0; index < count; index++) {
    const item = load<usize>(at(list, index))
    store<usize>(at(list, kept), item)
    kept += u32(load<f32>(item, RANGE) === Infinity || !isItemHidden(depths, item))
  }
  depths.hidden += count - kept
  return kept
}

// @inline
function isItemHidden(depths: Depths, item: usize): bool {
  const center = toView(depths, f32x4(load<f32>(item, X), load<f32>(item, Y), load<f32>(item, Z), 0))
  const depth = f32x4.extract_lane(center, 2)
  const radius = load<f32>(item, RADIUS) + depths.slop + abs(depth) * SLOP_PER_METRE
  const nearest = depth - radius
  if (!(nearest > depths.near)) return false
  const across = f32x4.shuffle(center, center, 0, 1, 0, 1)
  const outward = mul(f32x4.splat(radius), f32x4(-1, -1, 1, 1))
  if (depths.isOrthographic) return isCovered(depths, add(across, outward), nearest, true)

  // The slopes of the tangents from the eye.
  const power = f32x4.splat(nearest * (depth + radius))
  const tangent = f32x4.sqrt(add(mul(across, across), power))
  return isCovered(depths, f32x4.div(add(mul(across, spreadZ(center)), mul(outward, tangent)), power), nearest, true)
}

/** Whether all under a node is hidden. */
export function isAllHidden(depths: Depths, node: Node): bool {
  if (f32x4.extract_lane(node.min, 3) === -Infinity) return false
  const slop = f32x4.splat(depths.slop)
  const origin = toView(depths, sub(node.min, slop))
  const size = add(sub(node.max, node.min), add(slop, slop))
  const alongX = mul(depths.axisX, spreadX(size))
  const alongY = mul(depths.axisY, spreadY(size))
  const alongZ = mul(depths.axisZ, spreadZ(size))
  let least = f32x4.splat(Infinity)
  let most = f32x4.splat(-Infinity)
  for (let corner = 0; corner < 8; corner++) {
    let point = corner & 1 ? add(origin, alongX) : origin
    if (corner & 2) point = add(point, alongY)
    if (corner & 4) point = add(point, alongZ)
    if (!(f32x4.extract_lane(point, 2) > depths.near)) return false
    const seen = foreshortened(depths, point)
    least = f32x4.pmin(least, seen)
    most = f32x4.pmax(most, seen)
  }
  const nearest = f32x4.extract_lane(least, 2)
  return isCovered(depths, f32x4.shuffle(least, most, 0, 1, 4, 5), nearest - abs(nearest) * SLOP_PER_METRE, true)
}

/** A point of view space, with its x and y as in an extent. */
// @inline
export function foreshortened(depths: Depths, point: v128): v128 {
  return depths.isOrthographic ? point : f32x4.shuffle(f32x4.div(point, spreadZ(point)), point, 0, 1, 6, 7)
}

/** Whether occluders are nearer than `depth` all over an extent. With `usePyramid`, it reads at most 9 by 9 pixels. */
// @inline
export function isCovered(depths: Depths, extent: v128, depth: f32, usePyramid: bool): bool {
  const closeness = f32x4.splat((depths.isOrthographic ? -depth : 1 / depth) + depths.resolution)
  const last = f32x4(f32(WIDTH - 1), f32(HEIGHT - 1), f32(WIDTH - 1), f32(HEIGHT - 1))
  const unclamped = add(mul(extent, depths.scale), depths.middle)
  const pixels = i32x4.trunc_sat_f32x4_s(f32x4.pmin(f32x4.pmax(unclamped, f32x4.splat(0)), last))
  const size = i32x4.sub(i32x4.shuffle(pixels, pixels, 2, 3, 2, 3), pixels)
  const level = usePyramid ? 32 - clz((i32x4.extract_lane(size, 0) | i32x4.extract_lane(size, 1)) >> 3) : 0

  const cells = i32x4.shr_s(pixels, level)
  const left = i32x4.extract_lane(cells, 0)
  const right = i32x4.extract_lane(cells, 2)
  const lastRow = rowOf(depths, level, i32x4.extract_lane(cells, 3))
  for (let row = rowOf(depths, level, i32x4.extract_lane(cells, 1)); row <= lastRow; row += ROW_BYTES) {
    for (let x = left; x <= right; x += 4) {
      const open = i32x4.bitmask(f32x4.gt(v128.load(at(row, x)), closeness)) ^ 15
      if (open !== 0 && x + ctz(open) <= right) return false
    }
  }
  return true
}
