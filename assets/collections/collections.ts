import { ColonnadeError, checkNumber, show, suggest } from '../../ecs/errors.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { DeclaredAssets } from '../declared.ts'
import type { Progress } from '../load.ts'
import { Collection } from './components.ts'
import { type CollectionDefinition, checkDefinition } from './definition.ts'
import { type CollectionState, Entry } from './entry.ts'
import type { Host } from './stay.ts'

declare module '../../ecs/event-types.ts' {
  interface BuiltInEvents {
    /** The last of a collection has been spawned. */
    'collection.load': { readonly name: string }
    /** The last of a collection has gone. */
    'collection.unload': { readonly name: string }
    /** A load has failed, and what it spawned has been taken back. */
    'collection.fail': { readonly name: string; readonly error: unknown }
  }
}

/** How far a load has come: first in bytes, and then in roots. */
export interface CollectionProgress extends Progress {
  readonly spawned: number
  /** How many there are to spawn; 0 until that is known. */
  readonly roots: number
}

/** Loads and unloads named groups of assets, sequences and entities, a little in each frame. */
export class Collections {
  private readonly app: Host
  /** @internal */
  readonly entries: Entry[] = []
  private readonly indexes = new Map<string, number>()
  /** For each entry, the record that the world was last seen to have. */
  private readonly records: (Entity | null)[] = []
  private entitiesPerFrame = 256
  /** @internal */
  isDisposed = false

  /** @internal */
  constructor(app: Host) {
    this.app = app
  }

  /** Entities to spawn or despawn in a frame, for all collections together. A root is never split. Default 256. */
  get budget(): number {
    return this.entitiesPerFrame
  }

  set budget(count: number) {
    this.entitiesPerFrame = checkNumber('collections.budget', count, { integer: true, min: 1 })
  }

  /** Gives a name to a collection. A later definition of the name counts from its next load. */
  define<const Declared extends DeclaredAssets = Record<never, never>>(
    name: string,
    definition: CollectionDefinition<Declared> = {},
  ): void {
    const general = definition as CollectionDefinition
    checkDefinition(name, general)
    const index = this.indexes.get(name)
    if (index !== undefined) this.entries[index].definition = general
    else {
      this.indexes.set(name, this.entries.push(new Entry(this.app, name, general)) - 1)
      this.records.push(null)
    }
  }

  /**
   * Resolves to true in the frame that spawns the last of it, or to false if an unload, the end of its scene or
   * `dispose` came first. If it fails, it takes back what it spawned, and then rejects.
   */
  async load(name: string): Promise<boolean> {
    return this.entry(name).load()
  }

  /** Cancels its sequences now, despawns its members over the next frames, and then releases its assets. */
  async unload(name: string): Promise<boolean> {
    return this.entry(name).unload()
  }

  stateOf(name: string): CollectionState {
    return this.entry(name).state
  }

  /** `null` unless it is loading. */
  progressOf(name: string): CollectionProgress | null {
    const { stay } = this.entry(name)
    if (!stay || stay.isComplete) return null
    return { ...stay.holding.progress, spawned: stay.spawned, roots: stay.contents?.entities.length ?? 0 }
  }

  /** The entity with its `Collection`, from `load` until it has gone. Make that `Persistent` to outlive a scene. */
  entityOf(name: string): Entity | null {
    return this.entry(name).record
  }

  /** @internal */
  entry(name: string): Entry {
    if (this.isDisposed)
      throw new ColonnadeError('DISPOSED', `Cannot use collection ${show(name)}: the app was disposed.`)
    const index = this.indexes.get(name)
    if (index === undefined) {
      const hint = suggest(name, this.indexes.keys())
      throw new ColonnadeError('INVALID_ARGUMENT', `No collection is defined as ${show(name)}. ${hint}`)
    }
    this.followWorld()
    return this.entries[index]
  }

  /** @internal */
  update(): void {
    const { entries, budget } = this
    this.followWorld()
    let left = budget
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index]
      if (entry.departure) left = entry.despawn(entry.departure, left)
    }
    // What was despawned takes up room in the world until this system returns.
    if (left < budget) return
    for (let index = 0; index < entries.length && left > 0; index++) {
      const entry = entries[index]
      if (entry.stay && !entry.stay.isComplete && !entry.departure) left = entry.spawn(entry.stay, left)
    }
  }

  /** @internal */
  dispose(): void {
    this.isDisposed = true
    for (const entry of this.entries) entry.drop()
  }

  /** @internal */
  followWorld(): void {
    const { entries, records } = this
    const { world } = this.app
    const names = world.store(Collection).name
    const found = world.query(Collection)
    records.fill(null)
    for (let place = 0; place < found.length; place++) {
      const index = this.indexes.get(names.get(found[place]) ?? '')
      if (index === undefined) continue
      // Merging a save may bring a second record.
      if (records[index] === null) records[index] = found[place]
      else world.despawn(found[place])
    }
    for (let index = 0; index < entries.length; index++) entries[index].follow(records[index])
  }
}
