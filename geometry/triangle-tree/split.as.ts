import { areaOf, centerOf, countOf, ITEM, laneOf, longestAxis, Range, swapItems } from './range.as'

export const SAH: u32 = 0
export const MIDPOINT: u32 = 1
export const MEDIAN: u32 = 2

// @unmanaged
class Bin {
  low: v128
  high: v128
  count: u32
  /** Of a child made of this bin and all that follow it. */
  costOnwards: f32
}

const BIN: usize = 48
const MOST_BINS: u32 = 16
export const BINS_BYTES: usize = 3 * MOST_BINS * BIN

/** Reorders a range of more than four items into two, neither empty, and returns where the second starts. */
export function split(range: Range, strategy: u32, bins: usize): usize {
  const spread = f32x4.sub(range.centerHigh, range.centerLow)
  const axis = longestAxis(spread)
  // On a whole packet, so that leaves come out full.
  const half = range.start + ((countOf(range) + 4) >> 3) * 4 * ITEM
  if (laneOf(spread, axis) === 0) return half

  let middle = range.start
  if (strategy === SAH) middle = splitByArea(range, spread, bins)
  else if (strategy === MIDPOINT) middle = partition(range, axis, 2 / laneOf(spread, axis), 1)
  if (middle > range.start && middle < range.end) return middle
  selectItem(range, axis, half)
  return half
}

/** The surface area heuristic, over bins on all three axes (Wald, "On fast Construction of SAH-based BVHs", 2007). */
function splitByArea(range: Range, spread: v128, bins: usize): usize {
  const binCount = min(MOST_BINS, 4 + (countOf(range) >> 3))
  const scale = f32x4.div(f32x4.splat(f32(binCount)), spread)
  fillBins(range, scale, bins, binCount)

  let bestCost: f32 = Infinity
  let bestAxis: u32 = 0
  let bestBin: u32 = 0
  for (let axis: u32 = 0; axis < 3; axis++) {
    sumOnwards(bins, axis, binCount)
    let low = f32x4.splat(Infinity)
    let high = f32x4.splat(-Infinity)
    let count: u32 = 0
    for (let index: u32 = 1; index < binCount; index++) {
      const bin = binAt(bins, axis, index - 1)
      low = f32x4.pmin(low, bin.low)
      high = f32x4.pmax(high, bin.high)
      count += bin.count
      const cost = costOf(low, high, count) + binAt(bins, axis, index).costOnwards
      if (cost < bestCost) {
        bestCost = cost
        bestAxis = axis
        bestBin = index
      }
    }
  }
  return partition(range, bestAxis, laneOf(scale, bestAxis), f32(bestBin))
}

function fillBins(range: Range, scale: v128, bins: usize, binCount: u32): void {
  for (let index: u32 = 0; index < 3 * binCount; index++) {
    const bin = changetype<Bin>(bins + index * BIN)
    bin.low = f32x4.splat(Infinity)
    bin.high = f32x4.splat(-Infinity)
    bin.count = 0
  }
  const origin = range.centerLow
  const last = i32x4.splat(binCount - 1)
  for (let item = range.start, end = range.end; item < end; item += ITEM) {
    const low = v128.load(item)
    const high = v128.load(item, 16)
    const place = f32x4.mul(f32x4.sub(f32x4.add(low, high), origin), scale)
    const index = i32x4.min_s(i32x4.trunc_sat_f32x4_s(place), last)
    addToBin(binAt(bins, 0, i32x4.extract_lane(index, 0)), low, high)
    addToBin(binAt(bins, 1, i32x4.extract_lane(index, 1)), low, high)
    addToBin(binAt(bins, 2, i32x4.extract_lane(index, 2)), low, high)
  }
}

// @inline
function sumOnwards(bins: usize, axis: u32, binCount: u32): void {
  let low = f32x4.splat(Infinity)
  let high = f32x4.splat(-Infinity)
  let count: u32 = 0
  for (let index = binCount - 1; index > 0; index--) {
    const bin = binAt(bins, axis, index)
    low = f32x4.pmin(low, bin.low)
    high = f32x4.pmax(high, bin.high)
    count += bin.count
    bin.costOnwards = costOf(low, high, count)
  }
}

/** Counts packets, as four triangles take no longer than one. An empty side costs NaN, which is never the best. */
// @inline
function costOf(low: v128, high: v128, count: u32): f32 {
  return areaOf(low, high) * f32(i32(count + 3) >> 2)
}

// @inline
function binAt(bins: usize, axis: u32, index: u32): Bin {
  return changetype<Bin>(bins + (index * 3 + axis) * BIN)
}

// @inline
function addToBin(bin: Bin, low: v128, high: v128): void {
  bin.low = f32x4.pmin(bin.low, low)
  bin.high = f32x4.pmax(bin.high, high)
  bin.count++
}

/** Moves the items that fall before `bin` to the front. It swaps every item, which is cheaper than a wrong branch. */
function partition(range: Range, axis: u32, scale: f32, bin: f32): usize {
  const origin = laneOf(range.centerLow, axis)
  let middle = range.start
  for (let item = middle, end = range.end; item < end; item += ITEM) {
    const isBefore = (centerOf(item, axis) - origin) * scale < bin
    swapItems(item, middle)
    middle += usize(isBefore) * ITEM
  }
  return middle
}

/** Hoare's quickselect: no item before `wanted` is left with a greater centre than any from there on. */
function selectItem(range: Range, axis: u32, wanted: usize): void {
  let first = range.start
  let last = range.end - ITEM
  // Meshes are full of regular orders, on which a fixed choice of pivot takes quadratic time.
  let random = countOf(range)
  while (first < last) {
    random = random * 1664525 + 1013904223
    const pivot = centerOf(first + ((random >> 8) % u32((last - first) / ITEM + 1)) * ITEM, axis)
    let up = first
    let down = last
    while (up <= down) {
      while (centerOf(up, axis) < pivot) up += ITEM
      while (centerOf(down, axis) > pivot) down -= ITEM
      if (up > down) break
      swapItems(up, down)
      up += ITEM
      down -= ITEM
    }
    if (down < wanted) first = up
    if (wanted < up) last = down
  }
}
