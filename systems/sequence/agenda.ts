/** Something that waits its turn. Neither `due` nor `rank` may change while it is on the agenda. */
export interface Appointment {
  due: number
  /** Breaks ties, compared like words in a dictionary. */
  readonly rank: readonly number[]
  /** Where it is in the heap, or -1. */
  place: number
}

/** A binary heap, earliest first, from which any entry can be withdrawn. */
export class Agenda<Entry extends Appointment> {
  private readonly heap: Entry[] = []

  get next(): Entry | undefined {
    return this.heap.length > 0 ? this.heap[0] : undefined
  }

  add(entry: Entry): void {
    this.settle(entry, this.heap.push(entry) - 1)
  }

  /** Does nothing if the entry is not here. */
  withdraw(entry: Entry): void {
    const { place } = entry
    if (place < 0) return
    entry.place = -1
    const last = this.heap.pop() as Entry
    if (last !== entry) this.settle(last, place)
  }

  /** Puts `entry` in the gap at `start`, or as far up or down from it as it belongs. */
  private settle(entry: Entry, start: number): void {
    const { heap } = this
    let gap = start
    while (gap > 0 && precedes(entry, heap[(gap - 1) >> 1])) gap = this.fill(gap, (gap - 1) >> 1)
    for (let child = gap * 2 + 1; child < heap.length; child = gap * 2 + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++
      if (!precedes(heap[child], entry)) break
      gap = this.fill(gap, child)
    }
    heap[gap] = entry
    entry.place = gap
  }

  private fill(gap: number, from: number): number {
    this.heap[gap] = this.heap[from]
    this.heap[gap].place = gap
    return from
  }
}

function precedes(a: Appointment, b: Appointment): boolean {
  if (a.due !== b.due) return a.due < b.due
  const shared = Math.min(a.rank.length, b.rank.length)
  for (let index = 0; index < shared; index++) {
    if (a.rank[index] !== b.rank[index]) return a.rank[index] < b.rank[index]
  }
  return a.rank.length < b.rank.length
}
