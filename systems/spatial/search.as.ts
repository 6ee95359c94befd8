import { ID, LAYERS, Node, RADIUS, X, Y, Z } from '../sphere-tree/layout.as'
import { OUTSIDE, planesCrossing } from '../sphere-tree/planes.as'
import { add, at, mul, sub } from '../transform/simd.as'
import { leastDistance, pop, push, Queue } from './queue.as'
import { distancesTo, lanesWithin, PLANES, planesOf, ROUNDED_BOX, Shape } from './shape.as'

// A best-first walk of any number of sphere trees at once. In the queue,
//
//   a node is    address | tag             an item is    id << 2 | 2 | tag
//
// where the tag is a bit that tells the caller which tree it was in.
const IS_ITEM: u32 = 2

declare const shapeAddress: usize
declare const queueAddress: usize
/** x, y, z and radius of a sphere from outside the trees; then the distance to what was last measured or given out. */
declare const probe: usize

/** `entries` has room for an entry for each item. */
export function begin(entries: usize): void {
  const queue = changetype<Queue>(queueAddress)
  queue.entries = entries
  queue.size = 0
}

export function addTree(root: Node, tag: u32): void {
  const shape = changetype<Shape>(shapeAddress)
  const distance = distanceToBox(shape, root)
  if (distance <= shape.far) push(changetype<Queue>(queueAddress), u32(changetype<usize>(root)) | tag, distance)
}

/** Adds the probe as an item. */
export function addProbe(id: u32, tag: u32): void {
  if (measureProbe()) push(changetype<Queue>(queueAddress), (id << 2) | IS_ITEM | tag, load<f32>(probe, 16))
}

/** Whether the shape touches the probe. */
export function measureProbe(): bool {
  const shape = changetype<Shape>(shapeAddress)
  const x = v128.load32_splat(probe)
  const y = v128.load32_splat(probe, 4)
  const z = v128.load32_splat(probe, 8)
  const distance = f32x4.extract_lane(distancesTo(shape, x, y, z, v128.load32_splat(probe, 12), i32x4.splat(-1)), 0)
  store<f32>(probe, distance, 16)
  return distance <= shape.far
}

/** The nearest item that is left, as it was in the queue, or 0. The shape's `far` may shrink between calls. */
export function next(): u32 {
  const shape = changetype<Shape>(shapeAddress)
  const queue = changetype<Queue>(queueAddress)
  while (queue.size > 0 && leastDistance(queue) <= shape.far) {
    store<f32>(probe, leastDistance(queue), 16)
    const subject = pop(queue)
    if (subject & IS_ITEM) return subject
    const tag = subject & 1
    const node = changetype<Node>(usize(subject - tag))
    if (node.height === 0) {
      addItems(shape, queue, node, tag)
    } else {
      addTree(node.left, tag)
      addTree(node.right, tag)
    }
  }
  return 0
}

// @inline
function addItems(shape: Shape, queue: Queue, leaf: Node, tag: u32): void {
  for (let group = leaf.bucket, end = at(group, leaf.count); group < end; group += 16) {
    const x = v128.load(group, X)
    const y = v128.load(group, Y)
    const z = v128.load(group, Z)
    const distances = distancesTo(shape, x, y, z, v128.load(group, RADIUS), v128.load(group, LAYERS))
    for (let lanes = lanesWithin(shape, distances); lanes !== 0; lanes &= lanes - 1) {
      const lane = ctz(lanes)
      const distance = f32x4.extract_lane(i8x16.swizzle(distances, i32x4.splat(0x03020100 + lane * 0x04040404)), 0)
      push(queue, (load<u32>(at(group, lane), ID) << 2) | IS_ITEM | tag, distance)
    }
  }
}

/** As `distancesTo`, for a node's box. It may be too small, but is never too great. */
// @inline
function distanceToBox(shape: Shape, node: Node): f32 {
  if (shape.kind === ROUNDED_BOX) {
    const gaps = f32x4.pmax(f32x4.pmax(sub(node.min, shape.b), sub(shape.a, node.max)), f32x4.splat(0))
    const squares = mul(gaps, gaps)
    const squared = f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1) + f32x4.extract_lane(squares, 2)
    return squared <= shape.radius * shape.radius ? 0 : Infinity
  }
  if (shape.kind === PLANES) {
    // A mask holds 31. Any further planes are left to the items.
    const mask: u32 = (1 << min(shape.planeCount, 31)) - 1
    return planesCrossing(node, planesOf(shape), mask) === OUTSIDE ? Infinity : 0
  }
  // The ray is in the box where it is between each pair of faces. Along a face, 0 / 0 is NaN, which sets no limit.
  const margin = f32x4.splat(shape.radius)
  const toMin = f32x4.div(sub(sub(node.min, margin), shape.a), shape.b)
  const toMax = f32x4.div(sub(add(node.max, margin), shape.a), shape.b)
  const isBackwards = i32x4.shr_s(shape.b, 31)
  const entries = f32x4.pmax(f32x4.splat(0), v128.bitselect(toMax, toMin, isBackwards))
  const exits = f32x4.pmin(f32x4.splat(Infinity), v128.bitselect(toMin, toMax, isBackwards))
  const entry = max(max(f32x4.extract_lane(entries, 0), f32x4.extract_lane(entries, 1)), f32x4.extract_lane(entries, 2))
  const exit = min(min(f32x4.extract_lane(exits, 0), f32x4.extract_lane(exits, 1)), f32x4.extract_lane(exits, 2))
  // Early enough that rounding cannot put it behind an item of its own.
  const early = entry * 0.9999
  return early <= exit ? early : Infinity
}
