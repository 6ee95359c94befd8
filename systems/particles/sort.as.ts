import { at } from '../transform/simd.as'

const DIGIT_BITS: u32 = 9
const DIGITS: u32 = 1 << DIGIT_BITS
export const LAST_KEY: u32 = DIGITS * DIGITS - 1

/** Room for two counts of each digit: 1,024 words. */
declare const histograms: usize

/**
 * Sorts `count` words at `list` by the keys at `keys`; `spare` is room for twice as many. Unlike the meshes' radix
 * sort, it carries each key along with its word, so that both passes read in order.
 */
export function sort(list: usize, keys: usize, count: u32, spare: usize): void {
  const lows = histograms
  const highs = at(histograms, DIGITS)
  memory.fill(histograms, 0, DIGITS * 8)
  for (let index: u32 = 0; index < count; index++) {
    const key = load<u32>(at(keys, index))
    take(lows, key)
    take(highs, key >> DIGIT_BITS)
  }
  accumulate(lows)
  accumulate(highs)
  for (let index: u32 = 0; index < count; index++) {
    const key = load<u32>(at(keys, index))
    const pair = spare + (take(lows, key) << 3)
    store<u32>(pair, load<u32>(at(list, index)))
    store<u32>(pair, key >> DIGIT_BITS, 4)
  }
  for (let pair = spare, end = spare + (count << 3); pair < end; pair += 8) {
    store<u32>(at(list, take(highs, load<u32>(pair, 4))), load<u32>(pair))
  }
}

/** Adds one to the count of the lowest digit of `key`, and returns what it was. */
// @inline
function take(counts: usize, key: u32): u32 {
  const address = at(counts, key & (DIGITS - 1))
  const count = load<u32>(address)
  store<u32>(address, count + 1)
  return count
}

/** Turns counts into the places where each digit starts. */
function accumulate(counts: usize): void {
  for (let digit: u32 = 0, start: u32 = 0; digit < DIGITS; digit++) {
    const count = load<u32>(at(counts, digit))
    store<u32>(at(counts, digit), start)
    start += count
  }
}
