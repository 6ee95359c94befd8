import { greatestLane, leastLane } from '../lanes.as'
import { CHILDREN, CORNER, GREATEST, LEAF, NODE, NODE_AXIS, NUMBERS, PACKET_AXIS, rootOf, Tree } from './layout.as'

/** Copies corners from `positions` into the packets, and fits every box, children before their parents. */
export function refit(tree: Tree, positions: usize): void {
  if (tree.nodeCount === 0) return
  const root = rootOf(tree)
  for (let node = root + tree.nodeCount * NODE; node > root; ) {
    node -= NODE
    for (let slot = node; slot < node + 16; slot += 4) {
      const child = load<usize>(slot, CHILDREN)
      if (child & LEAF) fillPacket(child - LEAF, positions, tree.indices)
      fitSlot(slot, child)
    }
  }
  tree.low = f32x4(leastOf(root, 0), leastOf(root, 1), leastOf(root, 2), 0)
  tree.high = f32x4(greatestOf(root, 0), greatestOf(root, 1), greatestOf(root, 2), 0)
}

// @inline
function fillPacket(packet: usize, positions: usize, indices: usize): void {
  for (let lane = packet; lane < packet + 16; lane += 4) {
    const number = load<i32>(lane, NUMBERS)
    const corners = indices + (number < 0 ? load<i32>(packet, NUMBERS) : number) * 12
    copyVertex(lane, positions + load<u32>(corners) * 12)
    copyVertex(lane + CORNER, positions + load<u32>(corners, 4) * 12)
    copyVertex(lane + 2 * CORNER, positions + load<u32>(corners, 8) * 12)
  }
}

// @inline
function copyVertex(to: usize, from: usize): void {
  store<f32>(to, load<f32>(from))
  store<f32>(to, load<f32>(from, 4), PACKET_AXIS)
  store<f32>(to, load<f32>(from, 8), 2 * PACKET_AXIS)
}

// @inline
function fitSlot(slot: usize, child: usize): void {
  for (let axis: usize = 0; axis < 3; axis++) {
    let low: f32 = Infinity
    let high: f32 = -Infinity
    if (child & LEAF) {
      const corners = child - LEAF + axis * PACKET_AXIS
      const a = v128.load(corners)
      const b = v128.load(corners, CORNER)
      const c = v128.load(corners, 2 * CORNER)
      low = leastLane(f32x4.pmin(f32x4.pmin(a, b), c))
      high = greatestLane(f32x4.pmax(f32x4.pmax(a, b), c))
    } else if (child !== 0) {
      low = leastOf(child, axis)
      high = greatestOf(child, axis)
    }
    store<f32>(slot + axis * NODE_AXIS, low)
    store<f32>(slot + axis * NODE_AXIS, high, GREATEST)
  }
}

// @inline
function leastOf(node: usize, axis: usize): f32 {
  return leastLane(v128.load(node + axis * NODE_AXIS))
}

// @inline
function greatestOf(node: usize, axis: usize): f32 {
  return greatestLane(v128.load(node + axis * NODE_AXIS, GREATEST))
}
