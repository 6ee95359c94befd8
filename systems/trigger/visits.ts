import type { Entity } from '../../ecs/schema.ts'

/**
 * Who is in what: all that triggers remember. Visits ascend by trigger and then by visitor, and each is four words:
 *
 *   | trigger | visitor | the trigger's generation | the visitor's generation |
 */
export class Visits {
  count = 0
  /** @internal @friend */
  words = new Int32Array(64)

  trigger(visit: number): Entity {
    return this.words[visit * 4]
  }

  visitor(visit: number): Entity {
    return this.words[visit * 4 + 1]
  }

  /** The generation of a visit's trigger, with side 0, or of its visitor, with side 1. */
  generation(visit: number, side: number): number {
    return this.words[visit * 4 + 2 + side]
  }

  /** It must come after all the others. */
  add(trigger: Entity, visitor: Entity, generations: Uint32Array): void {
    const at = this.count++ * 4
    if (at === this.words.length) {
      const shorter = this.words
      this.words = new Int32Array(at * 2)
      this.words.set(shorter)
    }
    const { words } = this
    words[at] = trigger
    words[at + 1] = visitor
    words[at + 2] = generations[trigger]
    words[at + 3] = generations[visitor]
  }

  /** Negative if a visit comes before that of these two, 0 if it is theirs. Past the end, all come after. */
  compare(visit: number, trigger: Entity, visitor: Entity): number {
    return visit >= this.count ? 1 : this.trigger(visit) - trigger || this.visitor(visit) - visitor
  }

  /** The first visit that does not come before that of these two. */
  seek(trigger: Entity, visitor: Entity): number {
    let low = 0
    let high = this.count
    while (low < high) {
      const middle = (low + high) >> 1
      if (this.compare(middle, trigger, visitor) < 0) low = middle + 1
      else high = middle
    }
    return low
  }

  /** Leaves a visit in its place, but no longer counts it. */
  cancel(visit: number): void {
    this.words[visit * 4 + 2] = -1
  }

  isCancelled(visit: number): boolean {
    return this.words[visit * 4 + 2] === -1
  }
}
