import { CHILDREN, GREATEST, LEAF, NODE, NODE_AXIS, rootOf, Tree } from './layout.as'

export function countNodes(tree: Tree): u32 {
  return tree.nodeCount
}

export function countLeaves(tree: Tree): u32 {
  return tree.packetCount
}

export function countLevels(tree: Tree): u32 {
  return tree.nodeCount > 0 ? levelsFrom(rootOf(tree)) : 0
}

function levelsFrom(child: usize): u32 {
  if (child === 0 || child & LEAF) return 0
  let below: u32 = 0
  for (let slot = child; slot < child + 16; slot += 4) below = max(below, levelsFrom(load<usize>(slot, CHILDREN)))
  return below + 1
}

/** How many nodes and leaves a random line through the tree's box meets, on average. */
export function measureCost(tree: Tree): f64 {
  if (tree.nodeCount === 0) return 0
  const root = rootOf(tree)
  let sum: f64 = 0
  for (let node = root; node < root + tree.nodeCount * NODE; node += NODE) {
    for (let slot = node; slot < node + 16; slot += 4) {
      if (load<usize>(slot, CHILDREN) !== 0) sum += area(sideOf(slot, 0), sideOf(slot, 1), sideOf(slot, 2))
    }
  }
  const size = f32x4.sub(tree.high, tree.low)
  const whole = area(f32x4.extract_lane(size, 0), f32x4.extract_lane(size, 1), f32x4.extract_lane(size, 2))
  return whole > 0 ? 1 + sum / whole : 1
}

// @inline
function sideOf(slot: usize, axis: usize): f32 {
  return load<f32>(slot + axis * NODE_AXIS, GREATEST) - load<f32>(slot + axis * NODE_AXIS)
}

// @inline
function area(x: f64, y: f64, z: f64): f64 {
  return x * y + y * z + z * x
}
