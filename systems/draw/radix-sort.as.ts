import { at } from '../transform/simd.as'

const DIGIT_BITS: u32 = 11

/** Room for a count of each digit: 2^11 words. */
declare const histogram: usize

/**
 * Sorts `count` indexes at `items` by the low `bits` bits of `keys[index]`, and keeps the order of equals. Up to 11
 * bits, which covers most scenes' batches, it is a single counting sort. `spare` is room for `count` more.
 */
export function radixSort(items: usize, count: u32, keys: usize, bits: u32, spare: usize): void {
  if (count < 2) return
  for (let shift: u32 = 0; shift < bits; shift += DIGIT_BITS) {
    const mask: u32 = (1 << min(DIGIT_BITS, bits - shift)) - 1
    memory.fill(histogram, 0, (mask + 1) << 2)
    for (let i: u32 = 0; i < count; i++) {
      const bucket = bucketOf(load<u32>(at(items, i)), keys, shift, mask)
      store<u32>(bucket, load<u32>(bucket) + 1)
    }
    const allAlike = load<u32>(bucketOf(load<u32>(items), keys, shift, mask)) === count
    if (allAlike) continue

    let start: u32 = 0
    for (let digit: u32 = 0; digit <= mask; digit++) {
      const size = load<u32>(at(histogram, digit))
      store<u32>(at(histogram, digit), start)
      start += size
    }
    for (let i: u32 = 0; i < count; i++) {
      const item = load<u32>(at(items, i))
      const bucket = bucketOf(item, keys, shift, mask)
      const place = load<u32>(bucket)
      store<u32>(at(spare, place), item)
      store<u32>(bucket, place + 1)
    }
    memory.copy(items, spare, count << 2)
  }
}

// @inline
function bucketOf(item: u32, keys: usize, shift: u32, mask: u32): usize {
  return at(histogram, (load<u32>(at(keys, item)) >> shift) & mask)
}
