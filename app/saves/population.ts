import { $internal, type InternalWorld } from 'bitecs'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'

/** Which entities there are, how they hang together, and which will come next. */
export interface Population {
  /** By id, up to the highest that was ever handed out; 0 for the dead. */
  readonly generations: Uint32Array
  readonly latestGeneration: number
  /** The dead ids, in the order in which they will be used again. */
  readonly freeIds: Uint32Array
  /** For each parent in ascending order: | parent | count | the children in order | */
  readonly families: Uint32Array
}

export function copyPopulation(world: World): Population {
  const { entities, hierarchy } = world.registry
  const { dense, aliveCount, maxId } = idsOf(world)
  const families: number[] = []
  for (const parent of hierarchy.parents.snapshot()) {
    const children = hierarchy.children(parent)
    families.push(parent, children.length)
    for (const child of children) families.push(child)
  }
  return {
    generations: entities.generations.slice(0, maxId + 1),
    latestGeneration: entities.latestGeneration,
    freeIds: Uint32Array.from(dense.slice(aliveCount)),
    families: Uint32Array.from(families),
  }
}

export function forEachFamily({ families }: Population, visit: (parent: Entity, children: Uint32Array) => void): void {
  for (let at = 0; at < families.length; at += 2 + families[at + 1]) {
    visit(families[at], families.subarray(at + 2, at + 2 + families[at + 1]))
  }
}

/** An entity that is alive on both sides is left in place, with the subscriptions and caches that hang on it. */
export function restorePopulation(world: World, saved: Population): void {
  const { registry } = world
  const { entities, hierarchy } = registry
  const stays = (entity: Entity) => entities.generations[entity] === saved.generations[entity]

  const intact = new Set<Entity>()
  forEachFamily(saved, (parent, children) => {
    const present = stays(parent) ? hierarchy.children(parent) : []
    const isSame = (child: Entity, index: number) => child === children[index] && stays(child)
    if (present.length === children.length && present.every(isSame)) intact.add(parent)
  })
  for (const parent of hierarchy.parents.snapshot()) {
    if (!intact.has(parent)) for (const child of hierarchy.children(parent)) hierarchy.detach(child)
  }
  for (let entity = 1; entity < entities.end; entity++) {
    if (entities.isAlive(entity) && !stays(entity)) registry.despawn(entity)
  }
  spawnMissing(world, saved)
  forEachFamily(saved, (parent, children) => {
    if (!intact.has(parent)) for (const child of children) hierarchy.attach(child, parent)
  })
}

/** bitecs hands out the ids that follow the living in its list, so that is laid out with the missing ones next. */
function spawnMissing(world: World, { generations, latestGeneration, freeIds }: Population): void {
  const { entities } = world.registry
  const ids = idsOf(world)
  const { dense, sparse } = ids
  dense.length = ids.aliveCount
  for (let entity = 1; entity < generations.length; entity++) {
    if (generations[entity] !== entities.generations[entity]) dense.push(entity)
  }
  const count = dense.length
  for (const entity of freeIds) dense.push(entity)
  ids.maxId = dense.length
  sparse.length = Math.min(sparse.length, dense.length + 1)
  while (sparse.length <= dense.length) sparse.push(dense.length)
  for (let place = ids.aliveCount; place < dense.length; place++) sparse[dense[place]] = place

  while (ids.aliveCount < count) {
    entities.latestGeneration = generations[dense[ids.aliveCount]] - 1
    world.registry.spawn()
  }
  entities.latestGeneration = latestGeneration
}

function idsOf(world: World) {
  return (world as World & InternalWorld)[$internal].entityIndex
}
