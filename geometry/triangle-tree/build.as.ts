import { CHILDREN, HEADER, LEAF, MOST_LEVELS, NODE, NUMBERS, PACKET, rootOf, Tree } from './layout.as'
import { areaOf, countOf, ITEM, RANGE, Range, setRange } from './range.as'
import { BINS_BYTES, MEDIAN, split } from './split.as'

/**
 * A tree's size is known only once it is built, so it is first planned in a scratch block:
 *
 *   this header | bins | four ranges for each level | an item for each triangle | four words for each node
 *
 * A node's word is 0 for no child, twice the number of a node, or LEAF + the address of an item + twice a count.
 */
// @unmanaged
class Plan {
  strategy: u32
  nodes: usize
  nodeCount: u32
  packetCount: u32
}

const BINS: usize = 64
const RANGES: usize = BINS + BINS_BYTES
const ITEMS: usize = RANGES + MOST_LEVELS * 4 * RANGE
const PLANNED_NODE: usize = 16

/** Median splits quarter a range at each level, so the last 11 levels are enough for 2^24 triangles. */
const FREE_LEVELS: u32 = MOST_LEVELS - 11

export function planBytes(triangleCount: u32): usize {
  // A node has four children or at least five triangles, which makes at most one for every three triangles.
  return ITEMS + triangleCount * ITEM + (triangleCount / 3 + 1) * PLANNED_NODE
}

/** Decides the shape of a tree in a zeroed block of `planBytes`, and returns the bytes that the tree will need. */
export function planTree(plan: Plan, positions: usize, indices: usize, triangleCount: u32, strategy: u32): usize {
  const items = changetype<usize>(plan) + ITEMS
  for (let triangle: u32 = 0; triangle < triangleCount; triangle++) {
    const corners = indices + triangle * 12
    const a = loadVertex(positions, load<u32>(corners))
    const b = loadVertex(positions, load<u32>(corners, 4))
    const c = loadVertex(positions, load<u32>(corners, 8))
    v128.store(items + triangle * ITEM, f32x4.replace_lane(f32x4.pmin(f32x4.pmin(a, b), c), 3, f32(triangle)))
    v128.store(items + triangle * ITEM, f32x4.pmax(f32x4.pmax(a, b), c), 16)
  }
  plan.strategy = strategy
  plan.nodes = items + triangleCount * ITEM
  setRange(rangeAt(plan, 0, 0), items, plan.nodes)
  if (triangleCount > 0) planNode(plan, 0)
  return HEADER + plan.nodeCount * NODE + plan.packetCount * PACKET
}

// @inline
function loadVertex(positions: usize, vertex: u32): v128 {
  const address = positions + vertex * 12
  return v128.load_lane<f32>(address + 8, v128.load_zero<u64>(address), 2)
}

// @inline
function rangeAt(plan: Plan, level: u32, slot: u32): Range {
  return changetype<Range>(changetype<usize>(plan) + RANGES + (level * 4 + slot) * RANGE)
}

/** Makes a node of the level's first range, by splitting until there are four or all fit in packets. */
function planNode(plan: Plan, level: u32): void {
  const node = plan.nodes + plan.nodeCount++ * PLANNED_NODE
  const strategy = level < FREE_LEVELS ? plan.strategy : MEDIAN
  let childCount: u32 = 1
  for (; childCount < 4; childCount++) {
    const slot = nextToSplit(plan, level, childCount, strategy)
    if (slot < 0) break
    const range = rangeAt(plan, level, slot)
    const middle = split(range, strategy, changetype<usize>(plan) + BINS)
    setRange(rangeAt(plan, level, childCount), middle, range.end)
    setRange(range, range.start, middle)
  }
  for (let slot: u32 = 0; slot < childCount; slot++) {
    const range = rangeAt(plan, level, slot)
    if (countOf(range) <= 4) {
      store<usize>(node + slot * 4, range.start + countOf(range) * 2 + LEAF)
      plan.packetCount++
    } else {
      store<u32>(node + slot * 4, plan.nodeCount * 2)
      memory.copy(changetype<usize>(rangeAt(plan, level + 1, 0)), changetype<usize>(range), RANGE)
      planNode(plan, level + 1)
    }
  }
}

/** The slot of the largest range that does not fit in a packet, or -1. Count settles ties, and all of a median build. */
function nextToSplit(plan: Plan, level: u32, childCount: u32, strategy: u32): i32 {
  let largest = -1
  let largestArea: f32 = -1
  let largestCount: u32 = 0
  for (let slot: u32 = 0; slot < childCount; slot++) {
    const range = rangeAt(plan, level, slot)
    const count = countOf(range)
    const area: f32 = strategy === MEDIAN ? 0 : areaOf(range.low, range.high)
    if (count > 4 && (area > largestArea || (area === largestArea && count > largestCount))) {
      largest = slot
      largestArea = area
      largestCount = count
    }
  }
  return largest
}

/** Writes a plan's links and triangle numbers into a zeroed block. Corners and boxes are left to `refit`. */
export function layOutTree(tree: Tree, plan: Plan, indices: usize): void {
  tree.indices = indices
  tree.nodeCount = plan.nodeCount
  tree.packetCount = plan.packetCount
  const root = rootOf(tree)
  let packet = root + plan.nodeCount * NODE
  for (let slot: u32 = 0; slot < plan.nodeCount * 4; slot++) {
    const planned = load<usize>(plan.nodes + slot * 4)
    const link = root + (slot >> 2) * NODE + CHILDREN + (slot & 3) * 4
    if (planned & LEAF) {
      numberPacket(packet, planned & ~15, (planned & 15) >> 1)
      store<usize>(link, packet + LEAF)
      packet += PACKET
    } else if (planned !== 0) {
      store<usize>(link, root + (planned >> 1) * NODE)
    }
  }
}

// @inline
function numberPacket(packet: usize, items: usize, count: usize): void {
  for (let lane: usize = 0; lane < 4; lane++) {
    store<i32>(packet + lane * 4, lane < count ? i32(load<f32>(items + lane * ITEM, 12)) : -1, NUMBERS)
  }
}
