import { add, dot3, mul } from '../transform/simd.as'
import { Node, RADIUS, X, Y, Z } from './layout.as'

// Tests against up to 31 planes, each four floats as `frustumPlanes` writes them. A mask tells which of them matter.

export const OUTSIDE: u32 = 0xffffffff

/** Those of the planes in `mask` that cut through the node's box, or `OUTSIDE` if it lies behind one. */
// @inline
export function planesCrossing(node: Node, planes: usize, mask: u32): u32 {
  let crossing = mask
  for (let rest = mask; rest !== 0; rest &= rest - 1) {
    const plane = v128.load(planes + (ctz(rest) << 4))
    const atMin = mul(plane, node.min)
    const atMax = mul(plane, node.max)
    const offset = f32x4.extract_lane(plane, 3)
    if (sumOfThree(f32x4.pmax(atMin, atMax)) + offset < 0) return OUTSIDE
    if (sumOfThree(f32x4.pmin(atMin, atMax)) + offset >= 0) crossing ^= 1 << ctz(rest)
  }
  return crossing
}

/** For the four items from `group` on: all ones where the sphere reaches inside each plane in `mask`. */
// @inline
export function lanesInside(group: usize, planes: usize, mask: u32): v128 {
  let inside = i32x4.splat(-1)
  for (let rest = mask; rest !== 0; rest &= rest - 1) {
    const plane = planes + (ctz(rest) << 4)
    const a = v128.load32_splat(plane)
    const b = v128.load32_splat(plane, 4)
    const c = v128.load32_splat(plane, 8)
    const along = dot3(a, b, c, v128.load(group, X), v128.load(group, Y), v128.load(group, Z))
    const reach = add(add(along, v128.load32_splat(plane, 12)), v128.load(group, RADIUS))
    inside = v128.and(inside, f32x4.ge(reach, f32x4.splat(0)))
  }
  return inside
}

// @inline
function sumOfThree(lanes: v128): f32 {
  return f32x4.extract_lane(lanes, 0) + f32x4.extract_lane(lanes, 1) + f32x4.extract_lane(lanes, 2)
}
