import type { AnyComponent } from '../../ecs/component.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'

/** Knows for each entity the nearest at or above it that is a Sector or has InSector. */
export class Owners {
  /** By entity: its owner, or 0. */
  readonly of: Uint32Array
  /** Told of each entity whose owner has changed. */
  readonly onChange: ((entity: Entity, former: Entity) => void)[] = []
  private readonly world: World
  private readonly isSector: Uint8Array
  private readonly isTraveller: Uint8Array

  constructor(world: World, sector: AnyComponent, inSector: AnyComponent) {
    const { registry } = world
    this.world = world
    this.of = new Uint32Array(world.columnLength)
    this.isSector = registry.table(sector).present
    this.isTraveller = registry.table(inSector).present
    registry.hierarchy.onMove.push(this.revise)
    for (const component of [sector, inSector]) {
      registry.watch(component, this.revise)
      // bitecs' own functions can add a component before the world has met it.
      for (const entity of world.query(component)) this.revise(entity)
    }
  }

  private readonly revise = (root: Entity): void => {
    const { of, onChange, world } = this
    const { hierarchy } = world.registry
    for (let entity = root; entity !== 0; ) {
      const owns = (this.isSector[entity] | this.isTraveller[entity]) !== 0 && world.isAlive(entity)
      const former = of[entity]
      of[entity] = owns ? entity : of[hierarchy.parent[entity]]
      if (of[entity] === former) {
        entity = hierarchy.past(entity, root)
        continue
      }
      for (let index = 0; index < onChange.length; index++) onChange[index](entity, former)
      entity = hierarchy.following(entity, root)
    }
  }
}
