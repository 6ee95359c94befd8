import * as pose from '../transform/pose.as'
import { at } from '../transform/simd.as'
import { centerX, centerY, centerZ } from '../visibility/spheres.as'
import { radixSort } from './radix-sort.as'

// An "item" is an index into `visible`.
declare const visible: usize
declare const geometryIds: usize
declare const materialIds: usize

/** By geometry id: its mesh slot. */
declare const meshOf: usize

/**
 * By material id:
 *
 *   31            10 9       2 1        0
 *   | pipeline rank |  order  | ordering |      ordering: 0 opaque, 1 commuting, 2 back to front
 */
declare const materialTraits: usize
const OPAQUE: u32 = 0
const COMMUTING: u32 = 1

/**
 * By item, what must be equal for two to share a draw. The fields are as narrow as the scene allows:
 *
 *   | pipeline rank | mesh slot | mirrored |
 */
declare const states: usize
/** The items in drawing order. */
declare const sorted: usize
/** Keys by item while sorting; afterwards, where in `sorted` each batch starts, and where the last ends. */
declare const batchStarts: usize
/** Spare room while sorting; afterwards, by item, its place in `sorted`. */
declare const places: usize

/** Orders `count` items for a camera that looks along (x, y, z), and returns the number of batches. */
export function sort(count: u32, meshBits: u32, stateBits: u32, x: f32, y: f32, z: f32): u32 {
  const opaqueCount = classify(count, meshBits)
  radixSort(sorted, opaqueCount, states, stateBits, places)
  if (opaqueCount < count) sortBlended(at(sorted, opaqueCount), count - opaqueCount, stateBits, x, y, z)
  return findBatches(count)
}

/** Fills `states`, lists the opaque items and then the blended in `sorted`, and returns how many are opaque. */
function classify(count: u32, meshBits: u32): u32 {
  let opaqueCount: u32 = 0
  let blendedCount: u32 = 0
  for (let item: u32 = 0; item < count; item++) {
    const entity = load<u32>(at(visible, item))
    const traits = traitsOf(item)
    const mesh = load<u32>(at(meshOf, load<u32>(at(geometryIds, entity))))
    store<u32>(at(states, item), ((((traits >> 10) << meshBits) | mesh) << 1) | isMirrored(entity))
    if ((traits & 3) === OPAQUE) store<u32>(at(sorted, opaqueCount++), item)
    else store<u32>(at(places, blendedCount++), item)
  }
  memory.copy(at(sorted, opaqueCount), places, blendedCount << 2)
  return opaqueCount
}

function sortBlended(items: usize, count: u32, stateBits: u32, x: f32, y: f32, z: f32): void {
  const keys = batchStarts
  let allCommute = true
  for (let i: u32 = 0; i < count; i++) {
    const item = load<u32>(at(items, i))
    const entity = load<u32>(at(visible, item))
    const depth =
      load<f32>(at(centerX, entity)) * x + load<f32>(at(centerY, entity)) * y + load<f32>(at(centerZ, entity)) * z
    store<u32>(at(keys, item), ascendingBits(-depth))
    if ((traitsOf(item) & 3) !== COMMUTING) allCommute = false
  }
  if (allCommute) {
    radixSort(items, count, states, stateBits, places)
    return
  }
  radixSort(items, count, keys, 32, places)

  for (let i: u32 = 0; i < count; i++) {
    const item = load<u32>(at(items, i))
    store<u32>(at(keys, item), (traitsOf(item) >> 2) & 255)
  }
  radixSort(items, count, keys, 8, places)

  // Sums do not depend on order, so each unbroken run of added things can be regrouped into few batches.
  let runStart: u32 = 0
  for (let i: u32 = 0; i <= count; i++) {
    if (i < count && (traitsOf(load<u32>(at(items, i))) & 3) === COMMUTING) continue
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
function traitsOf(item: u32): u32 {
  return load<u32>(at(materialTraits, load<u32>(at(materialIds, load<u32>(at(visible, item))))))
}

/** 1 if the determinant of the entity's world matrix is negative. */
// @inline
function isMirrored(entity: u32): u32 {
  if (load<u8>(pose.isPlaced + entity) === 0) {
    const scales = load<f32>(at(pose.scaleX, entity)) * load<f32>(at(pose.scaleY, entity))
    return u32(scales * load<f32>(at(pose.scaleZ, entity)) < 0)
  }
  const matrix = pose.matrixOf(entity)
  return u32(minor(matrix, 0, 4, 8) + minor(matrix, 4, 8, 0) + minor(matrix, 8, 0, 4) < 0)
}

/** One term of the determinant's expansion along the first row; the arguments are columns' byte offsets. */
// @inline
function minor(matrix: usize, a: usize, b: usize, c: usize): f32 {
  const cross =
    load<f32>(matrix + b, 16) * load<f32>(matrix + c, 32) - load<f32>(matrix + c, 16) * load<f32>(matrix + b, 32)
  return load<f32>(matrix + a) * cross
}

/** A float's bits, changed so that they order as unsigned integers the way that the floats do. */
// @inline
function ascendingBits(value: f32): u32 {
  const bits = reinterpret<i32>(value)
  return bits ^ ((bits >> 31) | i32.MIN_VALUE)
}
