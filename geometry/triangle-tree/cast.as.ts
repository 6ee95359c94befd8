import { greatestLane } from '../lanes.as'
import { candidatesIn, hitTriangle, setFrame } from './hit-triangle.as'
import { CHILDREN, GREATEST, LEAF, MOST_LEVELS, NODE_AXIS, rootOf, Tree } from './layout.as'
import { Hit, Ray } from './ray.as'

/** A stack is a spare vector, and then for each child that waits: its address, and where the ray enters its box. */
export const WAITING: usize = 8
export const STACK_BYTES: usize = 16 + 3 * MOST_LEVELS * WAITING

/** The most that rounding to 32 bits changes a number by, as a share of it. */
const ROUNDING: f32 = 1.0 / 16777216

/** Finds the ray's closest hit in a tree, or any if it says so. `stack` is the address of STACK_BYTES of scratch. */
export function castRay(tree: Tree, ray: Ray, hit: Hit, stack: usize): bool {
  hit.triangle = -1
  hit.distance = ray.far
  if (tree.nodeCount === 0 || !setFrame(ray)) return false

  // Boxes are widened by moving the origin: forwards for the sides that the ray enters by, backwards for the others.
  const inverse = f32x4.div(f32x4.splat(1), ray.direction)
  const nudge = v128.or(marginFor(tree, ray.origin), v128.and(inverse, i32x4.splat(1 << 31)))
  const ahead = f32x4.add(ray.origin, nudge)
  const behind = f32x4.sub(ray.origin, nudge)
  const aheadX = f32x4.splat(f32x4.extract_lane(ahead, 0))
  const aheadY = f32x4.splat(f32x4.extract_lane(ahead, 1))
  const aheadZ = f32x4.splat(f32x4.extract_lane(ahead, 2))
  const behindX = f32x4.splat(f32x4.extract_lane(behind, 0))
  const behindY = f32x4.splat(f32x4.extract_lane(behind, 1))
  const behindZ = f32x4.splat(f32x4.extract_lane(behind, 2))
  const inverseX = f32x4.splat(f32x4.extract_lane(inverse, 0))
  const inverseY = f32x4.splat(f32x4.extract_lane(inverse, 1))
  const inverseZ = f32x4.splat(f32x4.extract_lane(inverse, 2))
  const backwards: usize = i32x4.bitmask(inverse)
  const sideX = (backwards & 1) * GREATEST
  const sideY = ((backwards >> 1) & 1) * GREATEST + NODE_AXIS
  const sideZ = ((backwards >> 2) & 1) * GREATEST + 2 * NODE_AXIS

  const bottom = stack + 16
  let top = bottom
  let child = rootOf(tree)
  while (true) {
    if (child & LEAF) {
      const packet = child - LEAF
      for (let lanes = candidatesIn(packet, ray); lanes !== 0; lanes &= lanes - 1) {
        if (hitTriangle(packet + ctz(lanes) * 4, ray, hit) && ray.stopsAtAny) return true
      }
    } else {
      // A ray in the plane of a side gives NaN, for which pmin and pmax keep their first operand.
      let entry = f32x4.splat(ray.near)
      let exit = f32x4.splat(hit.distance)
      entry = f32x4.pmax(entry, distanceTo(child + sideX, aheadX, inverseX))
      entry = f32x4.pmax(entry, distanceTo(child + sideY, aheadY, inverseY))
      entry = f32x4.pmax(entry, distanceTo(child + sideZ, aheadZ, inverseZ))
      exit = f32x4.pmin(exit, distanceTo(child + (sideX ^ GREATEST), behindX, inverseX))
      exit = f32x4.pmin(exit, distanceTo(child + (sideY ^ GREATEST), behindY, inverseY))
      exit = f32x4.pmin(exit, distanceTo(child + (sideZ ^ GREATEST), behindZ, inverseZ))
      let lanes = i32x4.bitmask(f32x4.le(entry, exit))
      if (lanes !== 0) {
        // Go on with the nearest child. The others wait, the farthest lowest.
        const node = child
        const firstWaiting = top
        v128.store(stack, entry)
        child = load<usize>(node + ctz(lanes) * 4, CHILDREN)
        let nearest = load<f32>(stack + ctz(lanes) * 4)
        for (lanes &= lanes - 1; lanes !== 0; lanes &= lanes - 1, top += WAITING) {
          const other = load<usize>(node + ctz(lanes) * 4, CHILDREN)
          const distance = load<f32>(stack + ctz(lanes) * 4)
          if (distance < nearest) {
            put(top, child, nearest)
            child = other
            nearest = distance
          } else {
            insert(firstWaiting, top, other, distance)
          }
        }
        continue
      }
    }
    do {
      if (top === bottom) return hit.triangle >= 0
      top -= WAITING
    } while (load<f32>(top, 4) > hit.distance)
    child = load<usize>(top)
  }
}

/**
 * How much wider boxes must be on each axis to hold every hit that the triangle test can report. That test moves a
 * corner by up to six roundings of its distance from the origin, and comparing distances adds four. The second term
 * keeps the margin from being lost when it is added to the origin.
 */
// @inline
function marginFor(tree: Tree, origin: v128): v128 {
  const spans = f32x4.pmax(f32x4.sub(tree.high, origin), f32x4.sub(origin, tree.low))
  const reach = greatestLane(f32x4.replace_lane(spans, 3, 0))
  return f32x4.add(f32x4.splat(reach * 16 * ROUNDING), f32x4.mul(f32x4.abs(origin), f32x4.splat(2 * ROUNDING)))
}

// @inline
function distanceTo(sides: usize, origin: v128, inverse: v128): v128 {
  return f32x4.mul(f32x4.sub(v128.load(sides), origin), inverse)
}

// @inline
export function insert(first: usize, place: usize, child: usize, distance: f32): void {
  for (; place > first && load<f32>(place - WAITING, 4) < distance; place -= WAITING) {
    store<u64>(place, load<u64>(place - WAITING))
  }
  put(place, child, distance)
}

// @inline
function put(place: usize, child: usize, distance: f32): void {
  store<usize>(place, child)
  store<f32>(place, distance, 4)
}
