import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { Table } from '../../ecs/table.ts'
import type { World } from '../../ecs/world.ts'
import type { App } from '../app.ts'
import { copyTable, type TableCopy } from './columns.ts'
import { KEPT_ON_STREAMED, STREAMED } from './features.ts'
import { copyPopulation, type Population } from './population.ts'
import { statesOf } from './states.ts'

/** A world at one moment, in memory. It never changes, and can be restored any number of times. */
export class Snapshot {
  /** @internal */
  readonly population: Population
  /** @internal */
  readonly tables: readonly TableCopy[]
  /** @internal */
  readonly states: ReadonlyMap<string, unknown>

  /** @internal */
  constructor(population: Population, tables: readonly TableCopy[], states: ReadonlyMap<string, unknown>) {
    this.population = population
    this.tables = tables
    this.states = states
  }

  /** The fixed steps that had run. */
  get tick(): number {
    return (this.states.get('colonnade.clock') as { tick: number }).tick
  }

  /** How many entities were alive. */
  get entities(): number {
    return this.population.generations.length - 1 - this.population.freeIds.length
  }
}

/** Copies an app's world, between two frames. Objects in handle fields are shared, not copied. */
export function takeSnapshot(app: App): Snapshot {
  checkBetweenFrames(app, 'take a snapshot')
  const { world } = app
  const streamed = presenceOf(world, STREAMED)
  const tables = tablesOf(world).flatMap((table) => {
    const entities = holdersOf(world, table, KEPT_ON_STREAMED.includes(table.component.name) ? undefined : streamed)
    return entities.length > 0 ? [copyTable(table, entities)] : []
  })
  const states = new Map(statesOf(app).map((state) => [state.name, state.save()]))
  return new Snapshot(copyPopulation(world), tables, states)
}

/** In order of name, which does not depend on when each was first used. */
export function tablesOf(world: World): Table[] {
  return [...world.registry.tables.values()].sort((a, b) => (a.component.name < b.component.name ? -1 : 1))
}

/** @internal 1 for each entity with the component of this name, if the world has ever used it. */
export function presenceOf({ registry }: World, name: string): Uint8Array | undefined {
  const component = registry.componentNamed.get(name)
  return component && registry.tables.get(component)?.present
}

export function holdersOf(world: World, { present }: Table, except?: Uint8Array): Uint32Array {
  const { end, count, generations } = world.registry.entities
  const holders = new Uint32Array(count)
  let length = 0
  for (let entity = 1; entity < end; entity++) {
    if (present[entity] === 1 && generations[entity] !== 0 && except?.[entity] !== 1) holders[length++] = entity
  }
  return length === count ? holders : holders.slice(0, length)
}

export function checkBetweenFrames(app: App, action: string): void {
  if (app.state === 'idle') return
  if (app.state === 'disposed') throw new ColonnadeError('DISPOSED', `Cannot ${action}: the app was disposed.`)
  throw new ColonnadeError('WRONG_MOMENT', `Cannot ${action} in the middle of a frame. Put it off with queueMicrotask.`)
}

export function checkSnapshot(snapshot: Snapshot): void {
  if (snapshot instanceof Snapshot) return
  throw new ColonnadeError('INVALID_ARGUMENT', `Expected what takeSnapshot or decodeSave gives; got ${show(snapshot)}.`)
}

export function checkRoom(world: World, { generations }: Population): void {
  const highest = generations.length - 1
  if (highest > world.capacity) {
    throw new ColonnadeError(
      'CAPACITY_FULL',
      `The snapshot needs room for ${highest} entities, and the world has ${world.capacity}. Raise the "capacity" option.`,
    )
  }
}
