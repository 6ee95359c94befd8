import { CHILDREN, GREATEST, LEAF, NODE_AXIS, NUMBERS, rootOf, Tree, usedLanes } from './layout.as'
import { touchesBox, touchesSphere } from './touch.as'

/** A box with a radius of 0, or a sphere with its centre for both corners. The first 28 bytes come from overlaps.ts. */
// @unmanaged
class Region {
  lowX: f32
  lowY: f32
  lowZ: f32
  highX: f32
  highY: f32
  highZ: f32
  radius: f32
  list: usize
  capacity: u32
  count: u32
}

/** Covers the rounding of squared distances to boxes. */
const SLACK: f32 = 1.00001

/** Counts the triangles that touch a region, and writes the numbers of the first `capacity` to `list`. */
export function findTriangles(tree: Tree, region: Region, list: usize, capacity: u32): u32 {
  region.list = list
  region.capacity = capacity
  region.count = 0
  if (tree.nodeCount > 0) searchNode(rootOf(tree), region)
  return region.count
}

function searchNode(node: usize, region: Region): void {
  const x = squaredGap(node, region.lowX, region.highX)
  const y = squaredGap(node + NODE_AXIS, region.lowY, region.highY)
  const z = squaredGap(node + 2 * NODE_AXIS, region.lowZ, region.highZ)
  const near = f32x4.le(f32x4.add(f32x4.add(x, y), z), f32x4.splat(region.radius * region.radius * SLACK))
  for (let lanes = i32x4.bitmask(near); lanes !== 0; lanes &= lanes - 1) {
    const child = load<usize>(node + ctz(lanes) * 4, CHILDREN)
    if (child & LEAF) searchPacket(child - LEAF, region)
    else searchNode(child, region)
  }
}

// @inline
function squaredGap(sides: usize, low: f32, high: f32): v128 {
  const above = f32x4.sub(v128.load(sides), f32x4.splat(high))
  const below = f32x4.sub(f32x4.splat(low), v128.load(sides, GREATEST))
  const gap = f32x4.pmax(f32x4.pmax(above, below), f32x4.splat(0))
  return f32x4.mul(gap, gap)
}

function searchPacket(packet: usize, region: Region): void {
  const low = changetype<usize>(region)
  const high = low + offsetof<Region>('highX')
  for (let lanes = usedLanes(packet); lanes !== 0; lanes &= lanes - 1) {
    const triangle = packet + ctz(lanes) * 4
    const touches = region.radius > 0 ? touchesSphere(triangle, low, region.radius) : touchesBox(triangle, low, high)
    if (!touches) continue
    if (region.count < region.capacity) store<u32>(region.list + region.count * 4, load<u32>(triangle, NUMBERS))
    region.count++
  }
}
