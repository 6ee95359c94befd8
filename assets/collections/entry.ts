import { messageOf, show } from '../../ecs/errors.ts'
import type { Entity } from '../../ecs/schema.ts'
import { Collection, InCollection } from './components.ts'
import type { CollectionDefinition } from './definition.ts'
import { Outcome } from './outcome.ts'
import { type Host, Stay } from './stay.ts'

/** Where a collection is. While a load waits for an unload to end, it is `'loading'`. */
export type CollectionState = 'unloaded' | 'loading' | 'loaded' | 'unloading'

/** The order of `Collection.state`. */
const RECORDED = ['loading', 'loaded', 'unloading', 'reloading'] as const

/** Members on their way out. */
interface Departure {
  readonly stay: Stay | null
  /** That of `unload`. With none, it only takes back what a failed or interrupted load has spawned. */
  outcome: Outcome | null
}

/** One named collection. Its departure, if it has one, ends before its stay spawns anything. */
export class Entry {
  readonly name: string
  definition: CollectionDefinition
  stay: Stay | null = null
  departure: Departure | null = null
  /** The entity that holds its `Collection`. */
  record: Entity | null = null
  private readonly app: Host
  /** The record lags behind meanwhile, and the game code that runs may call the service. */
  private isSpawning = false

  constructor(app: Host, name: string, definition: CollectionDefinition) {
    this.app = app
    this.name = name
    this.definition = definition
  }

  get state(): CollectionState {
    if (this.stay) return this.stay.isComplete ? 'loaded' : 'loading'
    return this.departure ? 'unloading' : 'unloaded'
  }

  load(): Promise<boolean> {
    if (this.stay) return this.stay.outcome.promise
    this.record ??= this.app.world.spawn(Collection({ name: this.name }))
    const stay = new Stay(this.app, this.name, this.definition)
    this.stay = stay
    this.writeRecord()
    void stay.prepare()
    return stay.outcome.promise
  }

  unload(): Promise<boolean> {
    if (this.state === 'unloaded' && !this.app.world.query(InCollection).some(this.isMember, this))
      return Promise.resolve(true)
    const { stay } = this
    const outcome = this.departure?.outcome ?? new Outcome()
    if (stay) stay.failure = null
    stay?.outcome.resolve(false)
    this.depart().outcome = outcome
    return outcome.promise
  }

  /** Despawns members until `budget` entities have gone, and returns what is left of it. */
  despawn(departure: Departure, budget: number): number {
    const { world, events } = this.app
    const { spawned } = world.store(InCollection)
    let left = budget
    for (const entity of world.query(InCollection)) {
      if (!this.isMember(entity) || !(departure.outcome || spawned[entity])) continue
      if (left <= 0) return left
      const before = world.count()
      world.despawn(entity)
      left -= before - world.count()
    }
    this.departure = null
    this.writeRecord()
    const { stay, outcome } = departure
    stay?.release()
    outcome?.resolve(true)
    if (stay?.failure) this.fail(stay, stay.failure.error)
    if (outcome) events.notify('collection.unload', { name: this.name })
    return left
  }

  /** Takes its load as far as `budget` allows, and returns what is left of that. */
  spawn(stay: Stay, budget: number): number {
    this.isSpawning = true
    const left = stay.contents && !stay.failure ? stay.spawn(stay.contents, budget) : budget
    this.isSpawning = false
    // Game code has run, and may have unloaded it.
    if (this.stay !== stay) return left
    if (stay.failure) this.depart()
    else if (stay.contents) this.writeRecord()
    if (stay.isComplete) {
      stay.outcome.resolve(true)
      this.app.events.notify('collection.load', { name: this.name })
    }
    return left
  }

  /** Falls in with the world, whose record of it may have gone with a scene or come from a save. */
  follow(record: Entity | null): void {
    if (this.isSpawning) return
    const hadRecord = this.record !== null
    this.record = record
    if (record === null) {
      if (!hadRecord) return
      this.drop()
      this.app.events.queue('collection.unload', { name: this.name })
      return
    }
    const columns = this.app.world.store(Collection)
    const state = RECORDED[columns.state[record]]
    const spawned = columns.spawned[record]
    if (hadRecord && state === this.recordedState && spawned === (this.stay?.spawned ?? 0)) return
    this.drop()
    if (state === 'loaded') {
      this.stay = new Stay(this.app, this.name, this.definition)
      void this.stay.adopt(spawned)
      return
    }
    // What a load was built from is not in the world, so one that was under way starts again.
    this.departure = { stay: null, outcome: state === 'loading' ? null : new Outcome() }
    if (state === 'unloading') this.writeRecord()
    else this.loadUnwatched()
  }

  /** For a load whose promise nobody holds. */
  loadUnwatched(): void {
    const isNew = !this.stay
    const loading = this.load()
    if (isNew) loading.catch((error) => this.app.log.error(`Collection ${show(this.name)}: ${messageOf(error)}`, error))
  }

  /** Lets go of everything at once, and leaves the entities alone. */
  drop(): void {
    const { stay, departure } = this
    this.stay = this.departure = null
    departure?.outcome?.resolve(false)
    for (const each of [stay, departure?.stay]) {
      each?.outcome.resolve(false)
      each?.release()
    }
  }

  private get recordedState(): (typeof RECORDED)[number] | null {
    if (this.departure) return this.stay ? 'reloading' : 'unloading'
    return this.stay && (this.stay.isComplete ? 'loaded' : 'loading')
  }

  private depart(): Departure {
    const { stay } = this
    const departure = this.departure ?? { stay, outcome: null }
    this.stay = null
    this.departure = departure
    this.writeRecord()
    // One that was waiting behind a departure has spawned nothing.
    if (departure.stay === stay) stay?.abort()
    else stay?.release()
    return departure
  }

  private fail(stay: Stay, error: unknown): void {
    stay.outcome.reject(error)
    this.app.events.notify('collection.fail', { name: this.name, error })
  }

  private writeRecord(): void {
    const { world } = this.app
    const { record, recordedState: state } = this
    if (record === null || !world.has(record, Collection)) return
    if (state) world.set(record, Collection, { state, spawned: this.stay?.spawned ?? 0 })
    else {
      this.record = null
      world.despawn(record)
    }
  }

  private isMember(entity: Entity): boolean {
    const { world } = this.app
    return world.store(InCollection).name.get(entity) === this.name && world.isAlive(entity)
  }
}
