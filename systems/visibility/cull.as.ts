import { add, at, dot3 } from '../transform/simd.as'
import { centerX, centerY, centerZ, moversFrom, radius } from './spheres.as'

declare const layers: usize

declare const castsShadow: usize

/** Six planes of a, b, c, d, with each number in all four lanes: 64 bytes a plane. */
declare const planeLanes: usize
/** For each 4-bit mask, the numbers of its set lanes, packed to the front: 16 bytes a mask. */
declare const packedLanes: usize
/** Receives the entities that pass, ascending. Up to three entries past the last are overwritten. */
declare const visible: usize

/** Lists the movers below `end` whose spheres reach inside all the planes, and returns how many there are. */
export function cull(end: u32, layerMask: u32, castersOnly: bool): u32 {
  const wanted = i32x4.splat(layerMask)
  let count: u32 = 0
  for (let block: u32 = 0; block < end; block += 32) {
    for (let first = block, bits = moversFrom(block); bits !== 0; first += 4, bits >>= 4) {
      if ((bits & 15) === 0) continue
      let passed = bits & lanesInView(first, wanted)
      if (castersOnly) passed &= i8x16.bitmask(i8x16.ne(v128.load32_zero(castsShadow + first), i32x4.splat(0)))

      // Always store four and advance by those that passed: a branch here would be a coin toss.
      v128.store(at(visible, count), i32x4.add(i32x4.splat(first), v128.load(packedLanes + (passed << 4))))
      count += popcnt(passed)
    }
  }
  return count
}

/** A bit for each of four neighbouring entities. */
// @inline
function lanesInView(first: u32, wantedLayers: v128): u32 {
  const zero = i32x4.splat(0)
  const x = v128.load(at(centerX, first))
  const y = v128.load(at(centerY, first))
  const z = v128.load(at(centerZ, first))
  const sides = f32x4.pmin(distance(0, x, y, z), distance(1, x, y, z))
  const edges = f32x4.pmin(distance(2, x, y, z), distance(3, x, y, z))
  const ends = f32x4.pmin(distance(4, x, y, z), distance(5, x, y, z))
  const least = f32x4.pmin(f32x4.pmin(sides, edges), ends)
  // NaN fails this comparison, so an entity whose pose is broken is not drawn.
  const inside = f32x4.ge(add(least, v128.load(at(radius, first))), zero)
  const otherLayer = i32x4.eq(v128.and(v128.load(at(layers, first)), wantedLayers), zero)
  return i32x4.bitmask(v128.andnot(inside, otherLayer))
}

// @inline
function distance(plane: u32, x: v128, y: v128, z: v128): v128 {
  const lanes = planeLanes + plane * 64
  return add(dot3(v128.load(lanes), v128.load(lanes, 16), v128.load(lanes, 32), x, y, z), v128.load(lanes, 48))
}
