import { ColonnadeError, show } from './errors.ts'
import type { Entity } from './schema.ts'

/** An entity that is safe to keep: `world.resolve` gives `null` once it has gone, even if its id is in use again. */
export interface EntityRef {
  readonly entity: Entity
  readonly generation: number
}

export type EntityListener = (entity: Entity) => void

export function tell(listeners: readonly EntityListener[], entity: Entity): void {
  for (let index = 0; index < listeners.length; index++) listeners[index](entity)
}

// Generations stay small integers in every JavaScript engine, so reading one never allocates.
const LAST_GENERATION = 2 ** 30 - 1

/** Which ids are alive, and in which generation. bitecs hands out the ids. */
export class Entities {
  /** Per id, a number that no earlier holder of the id had; 0 while the id is dead. */
  readonly generations: Uint32Array
  count = 0
  /** One past the highest id that was ever alive: how far kernels have to sweep. */
  end = 1
  /** @internal @friend */
  latestGeneration = 0

  constructor(slots: number) {
    this.generations = new Uint32Array(slots)
  }

  isAlive(entity: Entity): boolean {
    return typeof entity === 'number' && this.generations[entity] > 0
  }

  resolve(entity: Entity, generation: number): Entity | null {
    return generation !== 0 && this.generations[entity] === generation ? entity : null
  }

  /** `action` completes the sentence "Cannot … entity 7". */
  checkAlive(entity: Entity, action: string): void {
    if (this.isAlive(entity)) return
    const wasAlive = Number.isInteger(entity) && entity > 0 && entity < this.end
    const cause = wasAlive
      ? 'it was despawned. Ask world.isAlive first, and keep a world.ref across frames'
      : 'this world never had it'
    throw new ColonnadeError('DEAD_ENTITY', `Cannot ${action} entity ${show(entity)}: ${cause}.`)
  }

  markAlive(entity: Entity): void {
    this.latestGeneration = (this.latestGeneration % LAST_GENERATION) + 1
    this.generations[entity] = this.latestGeneration
    this.count++
    if (entity >= this.end) this.end = entity + 1
  }

  markDead(entity: Entity): void {
    this.generations[entity] = 0
    this.count--
  }
}
