import { Cosmetic } from '../../ecs/cosmetic.ts'
import type { HandleColumn } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { App } from '../app.ts'
import { copyTable, type FieldCopy } from './columns.ts'
import { Digest } from './digest.ts'
import { POSED_BY_FRAME, STREAMED, UNHASHED } from './features.ts'
import { holdersOf, presenceOf, tablesOf } from './snapshot.ts'
import { statesOf } from './states.ts'

/** Sixteen hexadecimal digits that stand for all that the simulation has decided. Equal worlds give equal hashes. */
export function hashWorld(app: App): string {
  const { world } = app
  const digest = new Digest()
  const ignored = ignoredEntities(world)
  addEntities(digest, world, ignored)
  for (const table of tablesOf(world)) {
    const { name } = table.component
    const unhashed = UNHASHED.get(name) ?? []
    const entities = holdersOf(world, table, name === 'Transform' ? withPosedByFrame(world, ignored) : ignored)
    if (entities.length === 0) continue
    digest.add(name).addNumbers(entities)
    if (unhashed === 'all') continue
    for (const field of copyTable(table, entities).fields) if (!unhashed.includes(field.name)) addField(digest, field)
  }
  for (const state of statesOf(app).sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if ((state.role ?? 'simulation') !== 'simulation') continue
    const data = state.hashed ? state.hashed(state.save()) : state.save()
    if (data !== null) digest.add(state.name).add(data)
  }
  return digest.text
}

/** Values count by content and not by number: two equal objects are one after a trip through a file, or the reverse. */
function addField(digest: Digest, { name, lanes, values }: FieldCopy): void {
  digest.add(name)
  if (!values) return void digest.add(lanes)
  const words = values.map((value) => Number.parseInt(new Digest().add(value).text.slice(8), 16))
  digest.addNumbers(lanes[0].map((number) => words[number]))
}

function addEntities(digest: Digest, world: World, ignored: Uint8Array): void {
  const { entities, hierarchy } = world.registry
  const alive = new Uint32Array(entities.count)
  let count = 0
  for (let entity = 1; entity < entities.end; entity++) {
    if (entities.generations[entity] !== 0 && ignored[entity] === 0) alive[count++] = entity
  }
  digest.addNumbers(alive.subarray(0, count))
  for (const parent of hierarchy.parents.snapshot()) {
    const children = hierarchy.children(parent).filter((child) => ignored[child] === 0)
    if (children.length > 0) digest.addNumbers(Uint32Array.from([parent, ...children]))
  }
}

function ignoredEntities(world: World): Uint8Array {
  const { entities, hierarchy } = world.registry
  const ignored = new Uint8Array(entities.end)
  for (const marked of [presenceOf(world, Cosmetic.name), presenceOf(world, STREAMED)]) {
    for (let root = 1; marked && root < entities.end; root++) {
      if (marked[root] === 0 || ignored[root] === 1) continue
      for (let entity = root; entity !== 0; entity = hierarchy.following(entity, root)) ignored[entity] = 1
    }
  }
  return ignored
}

function withPosedByFrame(world: World, ignored: Uint8Array): Uint8Array {
  const marks: ArrayLike<number>[] = POSED_BY_FRAME.flatMap((name) => presenceOf(world, name) ?? [])
  const animators = tablesOf(world).find(({ component }) => component.name === 'Animator')
  const rootMotion = (animators?.columns as { rootMotion?: HandleColumn<string> } | undefined)?.rootMotion
  if (rootMotion) marks.push(rootMotion.ids)
  return marks.length === 0
    ? ignored
    : ignored.map((was, entity) => (was || marks.some((mark) => mark[entity]) ? 1 : 0))
}
