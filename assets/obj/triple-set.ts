import { NumberList } from './number-list.ts'

/** Numbers distinct triples of integers in the order they come. A `Map` needs a string for each, and stops at 2^24. */
export class TripleSet {
  size = 0
  readonly triples = new NumberList(Int32Array)
  /** Open addressing, at most half full: a triple's number plus one, or 0. */
  private slots = new Int32Array(16)

  /** The triple's number, which for a new one is the size before. */
  add(a: number, b: number, c: number): number {
    const slot = this.find(a, b, c)
    if (this.slots[slot] !== 0) return this.slots[slot] - 1
    this.triples.push(a)
    this.triples.push(b)
    this.triples.push(c)
    this.slots[slot] = ++this.size
    if (this.size * 2 > this.slots.length) this.grow()
    return this.size - 1
  }

  /** The slot that holds the triple, or the empty one where it belongs. */
  private find(a: number, b: number, c: number): number {
    const { slots } = this
    const { items } = this.triples
    const mask = slots.length - 1
    for (let slot = mix(mix(mix(a) + b) + c) & mask; ; slot = (slot + 1) & mask) {
      const at = (slots[slot] - 1) * 3
      if (at < 0 || (items[at] === a && items[at + 1] === b && items[at + 2] === c)) return slot
    }
  }

  private grow(): void {
    const { items } = this.triples
    this.slots = new Int32Array(this.slots.length * 2)
    for (let index = 0; index < this.size; index++) {
      this.slots[this.find(items[index * 3], items[index * 3 + 1], items[index * 3 + 2])] = index + 1
    }
  }
}

/** Multiplies by 2^32 over the golden ratio, and folds the well-stirred high bits down. */
function mix(value: number): number {
  const product = Math.imul(value, 0x9e3779b1)
  return product ^ (product >>> 15)
}
