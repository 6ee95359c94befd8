import { Collection, InCollection } from '../../assets/collections/components.ts'
import { ModelPart, ROOT } from '../../assets/model/model.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Persistent } from './scene.ts'

/** Remembers which entities were in a world before any scene, so that those of scenes can be cleared away. */
export class Tenancy {
  private readonly world: World
  private readonly generations: Uint32Array

  constructor(world: World) {
    const { generations, end } = world.registry.entities
    this.world = world
    this.generations = generations.slice(0, end)
  }

  /** Despawns what scenes have made. What is to stay, but hangs below something that goes, is first made a root. */
  clear(): void {
    const { world } = this
    const { hierarchy } = world.registry
    const staying = new Set(world.query().filter((entity) => this.wasThere(entity)))
    const persistent = new Set<Entity>()
    const keep = (root: Entity) => {
      if (persistent.has(root)) return
      for (let entity = root; entity !== 0; entity = hierarchy.following(entity, root)) persistent.add(entity)
    }
    world.query(Persistent).forEach(keep)
    this.membersOfCollections((record) => staying.has(record) || persistent.has(record)).forEach(keep)
    for (const entity of persistent) staying.add(entity)
    // A live reload gives an old model new parts.
    const { node } = world.store(ModelPart)
    for (const entity of staying) {
      if (!world.has(entity, ModelPart)) continue
      for (const child of world.childrenOf(entity))
        if (world.has(child, ModelPart) && node[child] !== ROOT) staying.add(child)
    }

    for (const entity of staying) {
      const parent = world.parentOf(entity)
      if (parent !== null && !staying.has(parent)) world.setParent(entity, null, { keepWorldPose: true })
    }
    for (const entity of world.query()) {
      if (!staying.has(entity) && world.isAlive(entity)) world.despawn(entity)
    }
  }

  private membersOfCollections(isChosen: (record: Entity) => boolean): Entity[] {
    const { world } = this
    if (!world.registry.uses(Collection)) return []
    const records = world.query(Collection).filter(isChosen)
    const names = new Set(records.map((record) => world.get(record, Collection).name))
    return world.query(InCollection).filter((member) => names.has(world.get(member, InCollection).name))
  }

  private wasThere(entity: Entity): boolean {
    return this.generations[entity] === this.world.registry.entities.generations[entity]
  }
}
