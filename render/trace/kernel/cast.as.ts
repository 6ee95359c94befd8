import { insert, WAITING } from '../../../geometry/triangle-tree/cast.as'
import {
  CHILDREN,
  CORNER,
  GREATEST,
  LEAF,
  NODE_AXIS,
  NUMBERS,
  PACKET_AXIS,
  rootOf,
  usedLanes,
} from '../../../geometry/triangle-tree/layout.as'
import { INSTANCE, Instance, instances } from './records.as'
import { locate, meet, place, Surface } from './surface.as'
import { all, isInRange, mul, sub, xOf, yOf, zOf } from './vector.as'
import { query, visit } from './visit.as'

/** A spare vector, and then for each node, leaf or instance that waits: its address, and where the ray enters it. */
declare const instanceStackAt: usize
/** Added to the address of an instance, as LEAF is to that of a packet. */
const IS_INSTANCE: usize = 2

/** Keeps a ray that grazes a box from being rounded out of it. */
const SLACK: f32 = 1.000001

let rayCount: f64 = 0

/** The rays cast since the last call. */
export function takeRayCount(): f64 {
  const count = rayCount
  rayCount = 0
  return count
}

/** Returns the distance to the first surface along a ray, and sets `s` to it, placed; or returns Infinity. */
export function findSurface(s: Surface, origin: v128, direction: v128, purpose: u32): f32 {
  walk(origin, direction, Infinity, purpose)
  if (query.instance === 0) return Infinity
  locate(s, changetype<Instance>(query.instance), query.triangle, query.u, query.v)
  place(s)
  meet(s, direction)
  return query.far
}

/** The share of light that comes along a ray from a distance. */
// @inline
export function clearnessAlong(origin: v128, direction: v128, distance: f32, purpose: u32): v128 {
  query.clearness = all(1)
  return walk(origin, direction, distance, purpose) ? all(0) : query.clearness
}

/** Visits the instances whose boxes a ray meets, nearest first. Returns whether one of them stopped it. */
function walk(origin: v128, direction: v128, far: f32, purpose: u32): bool {
  rayCount++
  query.origin = origin
  query.direction = direction
  query.far = far
  query.purpose = purpose
  query.instance = 0
  if (instances.tree.nodeCount === 0 || !isInRange(origin) || !isInRange(direction)) return false

  const inverse = f32x4.div(all(1), direction)
  const backwards: usize = i32x4.bitmask(inverse)
  const sideX = (backwards & 1) * GREATEST
  const sideY = ((backwards >> 1) & 1) * GREATEST
  const sideZ = ((backwards >> 2) & 1) * GREATEST
  const bottom = instanceStackAt + 16
  let top = bottom
  // A tree of one leaf needs no look at its root.
  let item = instances.tree.packetCount === 1 ? load<usize>(rootOf(instances.tree), CHILDREN) : rootOf(instances.tree)
  while (true) {
    if (item & IS_INSTANCE) {
      if (visit(changetype<Instance>(item - IS_INSTANCE))) return true
    } else {
      // A packet's first two corners lie as a node's least and greatest sides do, since CORNER equals GREATEST.
      const isLeaf = (item & LEAF) !== 0
      const x = item & ~LEAF
      const y = x + (isLeaf ? PACKET_AXIS : NODE_AXIS)
      const z = y + y - x
      let entry = f32x4.pmax(all(0), distanceTo(x + sideX, xOf(origin), xOf(inverse)))
      entry = f32x4.pmax(entry, distanceTo(y + sideY, yOf(origin), yOf(inverse)))
      entry = f32x4.pmax(entry, distanceTo(z + sideZ, zOf(origin), zOf(inverse)))
      let exit = f32x4.pmin(all(query.far), distanceTo(x + (sideX ^ CORNER), xOf(origin), xOf(inverse)))
      exit = f32x4.pmin(exit, distanceTo(y + (sideY ^ CORNER), yOf(origin), yOf(inverse)))
      exit = f32x4.pmin(exit, distanceTo(z + (sideZ ^ CORNER), zOf(origin), zOf(inverse)))
      let lanes = i32x4.bitmask(f32x4.le(entry, mul(exit, all(SLACK))))
      if (isLeaf) lanes &= usedLanes(x)
      v128.store(instanceStackAt, entry)
      for (const first = top; lanes !== 0; lanes &= lanes - 1, top += WAITING) {
        const lane: usize = ctz(lanes) * 4
        const child = isLeaf
          ? instances.records + load<u32>(x + lane, NUMBERS) * INSTANCE + IS_INSTANCE
          : load<usize>(x + lane, CHILDREN)
        insert(first, top, child, load<f32>(instanceStackAt + lane))
      }
    }
    do {
      if (top === bottom) return false
      top -= WAITING
    } while (load<f32>(top, 4) > query.far * SLACK)
    item = load<usize>(top)
  }
}

// @inline
function distanceTo(sides: usize, origin: f32, inverse: f32): v128 {
  return mul(sub(v128.load(sides), all(origin)), all(inverse))
}
