import type { Entity } from './schema.ts'

/** Tells lists when they may be overwritten: a list lent out in an earlier system has no loop running over it. */
export interface Turn {
  /** A number that is new for each run of a system; 0 outside systems, where loops can last any length of time. */
  current: number
}

const NEVER_LENT = -1
const UNCHANGED = 2 ** 30 - 1

/** A set of entities: one bit each, and on demand a list in ascending order, which walks columns front to back. */
export class EntitySet {
  size = 0
  private readonly words: Int32Array
  private readonly turn: Turn
  private list: Entity[] = []
  private lentIn = NEVER_LENT
  /** The list is right for every entity below this one. */
  private lowestChange = UNCHANGED

  constructor(slots: number, turn: Turn) {
    this.words = new Int32Array(Math.ceil(slots / 32))
    this.turn = turn
  }

  has(entity: Entity): boolean {
    return (this.words[entity >> 5] & (1 << entity)) !== 0
  }

  /** Puts `entity` in or takes it out, and tells whether that changed anything. */
  toggle(entity: Entity, member: boolean): boolean {
    if (this.has(entity) === member) return false
    this.words[entity >> 5] ^= 1 << entity
    this.size += member ? 1 : -1
    if (entity < this.lowestChange) this.lowestChange = entity
    return true
  }

  clear(): void {
    if (this.size === 0) return
    this.words.fill(0)
    this.size = 0
    this.lowestChange = 0
  }

  first(): Entity | null {
    if (this.size === 0) return null
    if (this.list.length > 0 && this.list[0] < this.lowestChange) return this.list[0]
    let index = this.lowestChange >> 5
    while (this.words[index] === 0) index++
    return index * 32 + lowestBit(this.words[index])
  }

  /** The members now. Later changes leave the array alone for as long as a loop might be running over it. */
  snapshot(): readonly Entity[] {
    if (this.lowestChange !== UNCHANGED) this.refresh()
    if (this.lentIn !== 0) this.lentIn = this.turn.current
    return this.list
  }

  private refresh(): void {
    let index = this.lowestChange >> 5
    let length = countBelow(this.list, index * 32)
    if (this.lentIn === 0 || this.lentIn === this.turn.current) this.list = this.list.slice(0, length)
    const { list, words, size } = this
    for (; length < size; index++) {
      for (let word = words[index]; word !== 0; word &= word - 1) list[length++] = index * 32 + lowestBit(word)
    }
    list.length = size
    this.lentIn = NEVER_LENT
    this.lowestChange = UNCHANGED
  }
}

export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word)
}

function countBelow(sorted: readonly number[], limit: number): number {
  let low = 0
  let high = sorted.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (sorted[middle] < limit) low = middle + 1
    else high = middle
  }
  return low
}
