/**
 * A binary heap that gives out its least entry first. An entry is 8 bytes:
 *
 *   0 what it stands for    4 its distance, a float that is not negative, and so sorts as an integer
 */
// @unmanaged
export class Queue {
  entries: usize
  size: u32
}

// @inline
export function push(queue: Queue, subject: u32, distance: f32): void {
  const entries = queue.entries
  const key = reinterpret<u32>(abs(distance))
  let place = queue.size++
  while (place > 0) {
    const parent = (place - 1) >> 1
    if (keyAt(entries, parent) <= key) break
    move(entries, place, parent)
    place = parent
  }
  store<u32>(entries + (place << 3), subject)
  store<u32>(entries + (place << 3), key, 4)
}

/** The queue must not be empty. */
// @inline
export function leastDistance(queue: Queue): f32 {
  return load<f32>(queue.entries, 4)
}

/** Takes out the least entry, and returns what it stands for. Among equal distances, that takes constant time. */
// @inline
export function pop(queue: Queue): u32 {
  const entries = queue.entries
  const subject = load<u32>(entries)
  const last = --queue.size
  const key = keyAt(entries, last)
  let place: u32 = 0
  for (let child: u32 = 1; child < last; child = place * 2 + 1) {
    if (child + 1 < last && keyAt(entries, child + 1) < keyAt(entries, child)) child++
    if (key <= keyAt(entries, child)) break
    move(entries, place, child)
    place = child
  }
  move(entries, place, last)
  return subject
}

// @inline
function keyAt(entries: usize, place: u32): u32 {
  return load<u32>(entries + (place << 3), 4)
}

// @inline
function move(entries: usize, to: u32, from: u32): void {
  store<u64>(entries + (to << 3), load<u64>(entries + (from << 3)))
}
