import { greatestLane } from '../lanes.as'
import { castRay } from './cast.as'
import { findNormal } from './hit-triangle.as'
import { Tree } from './layout.as'
import { HIT, Hit, Ray } from './ray.as'

/** A ray of a batch is six floats: an origin and a direction. */
const BATCH_RAY: usize = 24

/** The tree's box is cut into 32 × 32 × 32 cells. */
const SIDE: u32 = 32
const CELLS: u32 = SIDE * SIDE * SIDE

/** Sorting pays only for many rays, at a tree that is too large for the processor's caches. */
const LEAST_RAYS_TO_SORT: u32 = 4096
const LEAST_PACKETS_TO_SORT: u32 = 4096

/** The scratch that `castRays` needs to sort by: an order and a cell for each ray, and a counter for each cell. */
export function sortWords(tree: Tree, count: u32): u32 {
  return count >= LEAST_RAYS_TO_SORT && tree.packetCount >= LEAST_PACKETS_TO_SORT ? 2 * count + CELLS : 0
}

/** Casts `count` rays with the settings in `ray`. Writes a Hit for each, and returns how many hit. */
export function castRays(tree: Tree, ray: Ray, rays: usize, hits: usize, count: u32, stack: usize, order: usize): u32 {
  const isSorted = sortWords(tree, count) > 0
  if (isSorted) sortRays(tree, rays, count, order)
  let hitCount: u32 = 0
  for (let turn: u32 = 0; turn < count; turn++) {
    const index = isSorted ? load<u32>(order + turn * 4) : turn
    const hit = changetype<Hit>(hits + index * HIT)
    ray.origin = v128.load(rays + index * BATCH_RAY)
    ray.direction = directionOf(rays + index * BATCH_RAY)
    if (!castRay(tree, ray, hit, stack)) continue
    if (!ray.stopsAtAny) findNormal(ray, hit)
    hitCount++
  }
  return hitCount
}

// @inline
function directionOf(ray: usize): v128 {
  const last = v128.load(ray, 8)
  return f32x4.shuffle(last, last, 1, 2, 3, 3)
}

/** A counting sort by cell, so that each ray finds in the cache the nodes that the last one read. */
function sortRays(tree: Tree, rays: usize, count: u32, order: usize): void {
  const counterOfRay = order + count * 4
  const counters = counterOfRay + count * 4
  memory.fill(counters, 0, CELLS * 4)
  for (let index: u32 = 0; index < count; index++) {
    const counter = counters + entryCell(tree, rays + index * BATCH_RAY) * 4
    store<usize>(counterOfRay + index * 4, counter)
    store<u32>(counter, load<u32>(counter) + 1)
  }
  let before: u32 = 0
  for (let counter = counters; counter < counters + CELLS * 4; counter += 4) {
    const inCell = load<u32>(counter)
    store<u32>(counter, before)
    before += inCell
  }
  for (let index: u32 = 0; index < count; index++) {
    const counter = load<usize>(counterOfRay + index * 4)
    store<u32>(order + load<u32>(counter) * 4, index)
    store<u32>(counter, load<u32>(counter) + 1)
  }
}

/** The Morton number of the cell where a ray enters the tree's box. Any cell will do for one that does not. */
// @inline
function entryCell(tree: Tree, ray: usize): u32 {
  const origin = v128.load(ray)
  const direction = directionOf(ray)
  const toLow = f32x4.div(f32x4.sub(tree.low, origin), direction)
  const toHigh = f32x4.div(f32x4.sub(tree.high, origin), direction)
  const distance = greatestLane(f32x4.replace_lane(f32x4.pmin(toLow, toHigh), 3, 0))
  const entry = f32x4.add(origin, f32x4.mul(direction, f32x4.splat(distance)))
  const share = f32x4.div(f32x4.sub(entry, tree.low), f32x4.sub(tree.high, tree.low))
  let bits = i32x4.trunc_sat_f32x4_s(f32x4.mul(share, f32x4.splat(f32(SIDE))))
  bits = i32x4.min_s(i32x4.max_s(bits, i32x4.splat(0)), i32x4.splat(SIDE - 1))
  // Spreads five bits out to every third place.
  bits = v128.and(v128.or(bits, i32x4.shl(bits, 8)), i32x4.splat(0x100f))
  bits = v128.and(v128.or(bits, i32x4.shl(bits, 4)), i32x4.splat(0x10c3))
  bits = v128.and(v128.or(bits, i32x4.shl(bits, 2)), i32x4.splat(0x1249))
  return (i32x4.extract_lane(bits, 0) << 2) | (i32x4.extract_lane(bits, 1) << 1) | i32x4.extract_lane(bits, 2)
}
