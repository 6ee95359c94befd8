import { Name } from '../../ecs/name.ts'
import type { Entity, HandleColumn } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { TrackTarget } from './data.ts'

/** Finds the entities that tracks name. It agrees with `world.find`, but goes through the names once for all. */
export class Targets {
  /** Stops listening to the world. */
  readonly dispose: () => void
  private readonly world: World
  private readonly names: HandleColumn<string>
  private readonly idOf = new Map<string, number>()
  private readonly nameOf: string[] = []
  /** For the id of each name, the first entity that has it. */
  private readonly bearers: Uint32Array
  private isStale = true

  constructor(world: World) {
    this.world = world
    this.names = world.store(Name).value
    this.bearers = new Uint32Array(world.columnLength)
    for (let id = 0; id < this.names.values.length; id++) this.note(id)
    this.dispose = this.names.watch((id) => this.note(id))
  }

  /** To be called whenever entities may have come, gone or been renamed. */
  invalidate(): void {
    this.isStale = true
  }

  find(target: TrackTarget): Entity | null {
    if (typeof target !== 'string') return this.world.resolve(target)
    const id = this.idOf.get(target)
    if (id === undefined) return null
    if (this.isStale) this.findBearers()
    return this.bearers[id] || null
  }

  private note(id: number): void {
    const name = this.names.values[id]
    this.idOf.delete(this.nameOf[id])
    this.nameOf[id] = name
    if (name !== '') this.idOf.set(name, id)
  }

  private findBearers(): void {
    const named = this.world.query(Name)
    this.bearers.fill(0, 0, this.nameOf.length)
    for (let index = named.length - 1; index >= 0; index--) this.bearers[this.names.ids[named[index]]] = named[index]
    this.isStale = false
  }
}
