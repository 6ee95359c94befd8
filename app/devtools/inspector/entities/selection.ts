import type { EntityRef } from '../../../../ecs/entities.ts'
import type { Entity } from '../../../../ecs/schema.ts'
import type { World } from '../../../../ecs/world.ts'

/** The chosen entity. One that has gone is not mistaken for the next with its id, and comes back with a rewind. */
export class Selection {
  /** A new object for each choice. */
  ref: EntityRef | null = null
  /** Which placement of its `Scatter` was picked, or -1. */
  placement = -1
  private readonly world: World

  constructor(world: World) {
    this.world = world
  }

  get entity(): Entity | null {
    return this.ref && this.world.resolve(this.ref)
  }

  set(entity: Entity | null, placement = -1): void {
    this.ref = entity === null ? null : this.world.ref(entity)
    this.placement = placement
  }
}
