import { sub } from '../transform/simd.as'
import { BUCKET_ITEMS, Node, RECORD_BYTES, Tree } from './layout.as'
import { append, createLeaf, createNode, fitLeaf } from './leaves.as'

/** Leaves are built with a little room, so that the first newcomer does not split one. */
const BUILT_ITEMS: u32 = 60

/** A balanced subtree of `count` records, which it reorders: each node parts them in the middle of their longest side. */
export function build(tree: Tree, records: usize, count: u32): Node {
  if (count <= BUCKET_ITEMS) {
    const leaf = createLeaf(tree)
    for (let index: u32 = 0; index < count; index++) append(tree, leaf, records + index * RECORD_BYTES, 4)
    fitLeaf(leaf)
    return leaf
  }
  const leaves = (count + BUILT_ITEMS - 1) / BUILT_ITEMS
  const leftCount = u32((u64(count) * (leaves >> 1)) / leaves)
  const middle = records + leftCount * RECORD_BYTES
  select(records, records + (count - 1) * RECORD_BYTES, middle, longestAxis(records, count) << 2)
  const node = createNode(tree)
  adopt(node, build(tree, records, leftCount), build(tree, middle, count - leftCount))
  return node
}

/** Gives an inner node its children, and the box and height that follow from them. */
export function adopt(node: Node, left: Node, right: Node): void {
  node.left = left
  node.right = right
  left.parent = node
  right.parent = node
  node.min = f32x4.pmin(left.min, right.min)
  node.max = f32x4.pmax(left.max, right.max)
  node.height = max(left.height, right.height) + 1
}

function longestAxis(records: usize, count: u32): usize {
  let low = v128.load(records)
  let high = low
  for (let record = records, end = records + count * RECORD_BYTES; record < end; record += RECORD_BYTES) {
    low = f32x4.pmin(low, v128.load(record))
    high = f32x4.pmax(high, v128.load(record))
  }
  const sides = sub(high, low)
  const x = f32x4.extract_lane(sides, 0)
  const y = f32x4.extract_lane(sides, 1)
  const z = f32x4.extract_lane(sides, 2)
  return x >= y && x >= z ? 0 : y >= z ? 1 : 2
}

/**
 * Reorders the records from `first` to `last` so that none before `wanted` is greater, by the float at `offset`, than
 * any from there on (Hoare, 1961). Pivots are scattered, since a regular choice meets its worst case in regular scenes.
 */
function select(first: usize, last: usize, wanted: usize, offset: usize): void {
  let scatter: u32 = 1
  while (first < last) {
    scatter = scatter * 1664525 + 1013904223
    const pivot = load<f32>(first + ((scatter >> 8) % ((last - first) / RECORD_BYTES + 1)) * RECORD_BYTES + offset)
    let up = first
    let down = last
    while (up <= down) {
      while (load<f32>(up + offset) < pivot) up += RECORD_BYTES
      while (load<f32>(down + offset) > pivot) down -= RECORD_BYTES
      if (up > down) break
      swap(up, down)
      up += RECORD_BYTES
      down -= RECORD_BYTES
    }
    if (wanted <= down) last = down
    else if (wanted >= up) first = up
    else return
  }
}

// @inline
function swap(a: usize, b: usize): void {
  const sphere = v128.load(a)
  const rest = v128.load(a, 16)
  const look = load<u32>(a, 32)
  v128.store(a, v128.load(b))
  v128.store(a, v128.load(b, 16), 16)
  store<u32>(a, load<u32>(b, 32), 32)
  v128.store(b, sphere)
  v128.store(b, rest, 16)
  store<u32>(b, look, 32)
}
