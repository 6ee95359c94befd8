import { vec3 } from 'gl-matrix'
import type { EventTree } from '../../ecs/events.ts'
import type { Entity } from '../../ecs/schema.ts'
import { worldPosition } from '../transform/pose.ts'
import type { Locator } from './locator.ts'
import type { Plan } from './plan.ts'
import { Tracer } from './tracer.ts'

/** The payload of `sector.change`. */
export interface SectorChangeEvent {
  /** The one with `InSector`. */
  readonly entity: Entity
  /** `null` if it was in none, or its `InSector` has just been added. */
  readonly from: Entity | null
  readonly to: Entity | null
}

declare module '../../ecs/event-types.ts' {
  interface BuiltInEvents {
    'sector.change': SectorChangeEvent
  }
}

/** Keeps each InSector up to date. It remembers nothing outside their fields. */
export class Travel {
  private readonly plan: Plan
  private readonly locator: Locator
  private readonly tracer: Tracer
  private readonly position = new Float64Array(3)
  private readonly changes: SectorChangeEvent[] = []

  constructor(plan: Plan, locator: Locator) {
    this.plan = plan
    this.locator = locator
    this.tracer = new Tracer(plan)
  }

  step(events: EventTree): void {
    const { plan, changes } = this
    const entities = plan.world.query(plan.components.InSector)
    plan.beginStep()
    for (let index = 0; index < entities.length; index++) this.move(entities[index])
    if (changes.length === 0) return
    // Only now, since handlers may change the world.
    for (const change of changes.splice(0)) {
      if (plan.world.isAlive(change.entity)) events.notify('sector.change', change)
    }
  }

  private move(entity: Entity): void {
    const { plan, position } = this
    const { sector, lastSector, lastPosition } = plan.travellers
    worldPosition(plan.world, entity, position)
    if (!Number.isFinite(position[0] + position[1] + position[2])) return
    const room = this.tracer.follow(entity, position) ?? this.locator.roomAt(position)
    const from = lastSector.get(entity)
    const to = room ? room.entity : null
    if (room) vec3.transformMat4(position, position, plan.posed(room).fromWorld)
    lastPosition.x[entity] = position[0]
    lastPosition.y[entity] = position[1]
    lastPosition.z[entity] = position[2]
    sector.set(entity, to)
    lastSector.set(entity, to)
    if (from !== to) this.changes.push({ entity, from, to })
  }
}
