import { ColonnadeError, checkOptions, show, suggest } from '../../ecs/errors.ts'
import type { SavedState } from '../../ecs/saved-state.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { App } from '../app.ts'
import { pasteTable, type TableCopy } from './columns.ts'
import { RENEWED, STREAMED } from './features.ts'
import { forEachFamily, restorePopulation } from './population.ts'
import {
  checkBetweenFrames,
  checkRoom,
  checkSnapshot,
  holdersOf,
  presenceOf,
  type Snapshot,
  tablesOf,
} from './snapshot.ts'
import { statesOf } from './states.ts'

declare module '../../ecs/event-types.ts' {
  interface BuiltInEvents {
    /** The world has been replaced by a snapshot. */
    'app.restore': undefined
  }
}

/** The options of `restoreSnapshot`. */
export interface RestoreOptions {
  /**
   * Whether keys, buttons and other state with the role `'input'` go back too. Default: only headless, since a key
   * that was down would stay down until the player pressed it again.
   */
  input?: boolean
}

/** Replaces an app's world with a snapshot, between two frames. If it is refused, nothing has changed. */
export function restoreSnapshot(app: App, snapshot: Snapshot, options: RestoreOptions = {}): void {
  checkOptions('restoreSnapshot', options, ['input'])
  const states = checkRestorable(app, snapshot)
  const data = new Map(snapshot.states)
  // What stays is put back all the same, because its edges are addressed to a tick.
  if (!(options.input ?? app.canvas === null)) {
    for (const state of states) if (state.role === 'input') data.set(state.name, state.save())
  }

  const { world } = app
  restorePopulation(world, snapshot.population)
  removeExtras(world, snapshot)
  for (const copy of snapshot.tables) paste(world, copy, copy.entities)
  for (const state of states) if (data.has(state.name)) state.restore(data.get(state.name))
  app.events.notify('app.restore')
}

/** Adds a snapshot's entities to a world, under new ids, and returns the new id of each old one. Other state stays. */
export function mergeSnapshot({ world }: App, snapshot: Snapshot): Map<Entity, Entity> {
  checkSnapshot(snapshot)
  const { registry } = world
  const { generations } = snapshot.population
  const streamed = new Set(snapshot.tables.find(({ component }) => component.name === STREAMED)?.entities)
  registry.checkRoomFor(snapshot.entities - streamed.size)
  for (const { component } of snapshot.tables) registry.table(component)

  const ids = new Map<Entity, Entity>()
  const idOf = new Uint32Array(generations.length)
  for (let old = 1; old < generations.length; old++) {
    if (generations[old] === 0 || streamed.has(old)) continue
    idOf[old] = registry.spawn()
    ids.set(old, idOf[old])
  }
  for (const copy of snapshot.tables) {
    const entities = copy.entities.map((old) => idOf[old])
    paste(world, copy, entities, idOf)
  }
  forEachFamily(snapshot.population, (parent, children) => {
    for (const child of children) if (idOf[child] && idOf[parent]) registry.hierarchy.attach(idOf[child], idOf[parent])
  })
  return ids
}

function checkRestorable(app: App, snapshot: Snapshot): SavedState[] {
  checkSnapshot(snapshot)
  checkBetweenFrames(app, 'restore a snapshot')
  if (app.clock.betweenSteps) {
    throw new ColonnadeError(
      'WRONG_MOMENT',
      'Cannot restore a snapshot while a replay records or plays. Stop it first.',
    )
  }
  const { world } = app
  checkRoom(world, snapshot.population)
  // First, since a component may bring a plugin that has state.
  for (const { component } of snapshot.tables) world.registry.table(component)
  const states = statesOf(app)
  const names = states.map(({ name }) => name)
  for (const name of snapshot.states.keys()) {
    if (names.includes(name)) continue
    throw new ColonnadeError(
      'SAVE_MISMATCH',
      `Nothing in this app keeps the saved state ${show(name)}. ${suggest(name, names)} Declare it with keepState or keepResource.`,
    )
  }
  for (const state of states) if (snapshot.states.has(state.name)) state.check?.(snapshot.states.get(state.name))
  return states
}

/** Takes from the entities that stayed the components that they did not have then. */
function removeExtras(world: World, { tables, population }: Snapshot): void {
  const maskOf = (name: string) => {
    const mask = new Uint8Array(population.generations.length)
    const entities = tables.find(({ component }) => component.name === name)?.entities ?? []
    for (let row = 0; row < entities.length; row++) mask[entities[row]] = 1
    return mask
  }
  const isStreamed = presenceOf(world, STREAMED)
  const dressed = isStreamed && maskOf(STREAMED).map((wasStreamed, entity) => wasStreamed & isStreamed[entity])
  for (const table of tablesOf(world)) {
    const { name } = table.component
    const kept = RENEWED.includes(name) ? undefined : maskOf(name)
    for (const entity of holdersOf(world, table, kept)) if (!dressed?.[entity]) world.registry.remove(entity, table)
  }
}

function paste({ registry }: World, copy: TableCopy, entities: Uint32Array, idOf?: Uint32Array): void {
  const table = registry.table(copy.component)
  for (let row = 0; row < entities.length; row++) if (entities[row] !== 0) registry.ensure(entities[row], table)
  pasteTable(table, copy, entities, idOf)
}
