import type { Entity } from '../../ecs/schema.ts'

/** Work on entities that may need others to be done first. */
export interface Dependent {
  /** Calls `order.require` with each entity that has to come before this one. */
  prepare(entity: Entity, order: DependencyOrder): void
  perform(entity: Entity): void
}

/**
 * A depth-first walk with a stack of its own, so chains may be of any length. An entity is entered once: a link back to
 * one that is still waiting is passed over, which is where a cycle lags. Nothing is kept, so nothing can go stale.
 */
export class DependencyOrder {
  private readonly entered: Uint8Array
  /** Entities to enter and, negated, those that are ready once all above them are done. It never shrinks. */
  private readonly stack: number[] = []
  private height = 0

  constructor(columnLength: number) {
    this.entered = new Uint8Array(columnLength)
  }

  /** Performs the work once for each of `entities`, which must include all that are required. */
  run(entities: readonly Entity[], work: Dependent): void {
    const { entered, stack } = this
    for (let index = 0; index < entities.length; index++) entered[entities[index]] = 0
    for (let index = 0; index < entities.length; index++) {
      this.require(entities[index])
      while (this.height > 0) {
        const entry = stack[--this.height]
        if (entry < 0) work.perform(-entry)
        else if (!entered[entry]) {
          entered[entry] = 1
          stack[this.height++] = -entry
          work.prepare(entry, this)
        }
      }
    }
  }

  require(entity: Entity): void {
    if (!this.entered[entity]) this.stack[this.height++] = entity
  }
}
