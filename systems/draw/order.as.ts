import { at } from '../transform/simd.as'
import { radixSort } from './radix-sort.as'

// Puts the items of a view, numbered from 0, into drawing order. Each is first given a state, and entered as opaque or blended.

/**
 * By material id:
 *
 *   31            10 9       2 1        0
 *   | pipeline rank |  order  | ordering |      ordering: 0 opaque, 1 commuting, 2 back to front
 */
export declare const materialTraits: usize
const OPAQUE: u32 = 0
const COMMUTING: u32 = 1

/**
 * By item, what must be equal for two to share a draw. The fields are as narrow as the scene allows:
 *
 *   | pipeline rank | mesh slot | mirrored |
 */
export declare const states: usize
/** The items in drawing order. */
export declare const sorted: usize
/** Keys by item while sorting; afterwards, where in `sorted` each batch starts, and where the last ends. */
export declare const batchStarts: usize
/** Spare room while sorting; afterwards, by item, its place in `sorted`. */
declare const places: usize
/** By item, its material's traits, if it is blended. */
declare const blendedTraits: usize

// @inline
export function stateOf(traits: u32, mesh: u32, meshBits: u32, mirrored: u32): u32 {
  return ((((traits >> 10) << meshBits) | mesh) << 1) | mirrored
}

// @inline
export function isOpaque(traits: u32): bool {
  return (traits & 3) === OPAQUE
}

/** `opaqueCount` is how many of the items before this one are opaque. */
// @inline
export function enterOpaque(item: u32, opaqueCount: u32): void {
  store<u32>(at(sorted, opaqueCount), item)
}

// @inline
export function enterBlended(item: u32, opaqueCount: u32, traits: u32, depth: f32): void {
  store<u32>(at(places, item - opaqueCount), item)
  store<u32>(at(blendedTraits, item), traits)
  store<u32>(at(batchStarts, item), ascendingBits(-depth))
}

/** Returns the number of batches. */
export function order(count: u32, opaqueCount: u32, stateBits: u32): u32 {
  memory.copy(at(sorted, opaqueCount), places, (count - opaqueCount) << 2)
  radixSort(sorted, opaqueCount, states, stateBits, places)
  sortBlended(at(sorted, opaqueCount), count - opaqueCount, stateBits)
  return findBatches(count)
}

function sortBlended(items: usize, count: u32, stateBits: u32): void {
  const keys = batchStarts
  let allCommute = true
  for (let i: u32 = 0; i < count && allCommute; i++) allCommute = (traitsAt(items, i) & 3) === COMMUTING
  if (allCommute) {
    radixSort(items, count, states, stateBits, places)
    return
  }
  radixSort(items, count, keys, 32, places)

  for (let i: u32 = 0; i < count; i++) {
    store<u32>(at(keys, load<u32>(at(items, i))), (traitsAt(items, i) >> 2) & 255)
  }
  radixSort(items, count, keys, 8, places)

  // Sums do not depend on order, so each unbroken run of added things can be regrouped into few batches.
  let runStart: u32 = 0
  for (let i: u32 = 0; i <= count; i++) {
    if (i < count && (traitsAt(items, i) & 3) === COMMUTING) continue
    if (i - runStart > 2) radixSort(at(items, runStart), i - runStart, states, stateBits, places)
    runStart = i + 1
  }
}

function findBatches(count: u32): u32 {
  let batchCount: u32 = 0
  let previous: u32 = 0
  for (let place: u32 = 0; place < count; place++) {
    const item = load<u32>(at(sorted, place))
    const state = load<u32>(at(states, item))
    if (place === 0 || state !== previous) store<u32>(at(batchStarts, batchCount++), place)
    store<u32>(at(places, item), place)
    previous = state
  }
  store<u32>(at(batchStarts, batchCount), count)
  return batchCount
}

// @inline
function traitsAt(items: usize, index: u32): u32 {
  return load<u32>(at(blendedTraits, load<u32>(at(items, index))))
}

/** A float's bits, changed so that they order as unsigned integers the way that the floats do. */
// @inline
function ascendingBits(value: f32): u32 {
  const bits = reinterpret<i32>(value)
  return bits ^ ((bits >> 31) | i32.MIN_VALUE)
}
