import type { AnyComponent } from '../../ecs/component.ts'
import { checkList } from '../../ecs/errors.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { SystemContext } from '../../ecs/system.ts'
import type { TriggerStatus } from './events.ts'
import type { Overlaps } from './overlaps.ts'
import { Visits } from './visits.ts'

// The sides of a visit.
const TRIGGER = 0
const VISITOR = 1

/** Tells who is inside a trigger, as of the latest run of the system `triggers`. */
export class Triggers {
  private readonly app: Runtime
  private readonly overlaps: Overlaps
  private readonly generations: Uint32Array
  /** By side. */
  private readonly components: readonly AnyComponent[]
  private readonly hasComponent: readonly Uint8Array[]
  /** By entity, during a run: a bit for each side whose component it has lost since the run before. */
  private readonly losses: Uint8Array
  /** @internal @friend */
  current = new Visits()
  private earlier = new Visits()

  /** @internal */
  constructor(app: Runtime, overlaps: Overlaps, trigger: AnyComponent, visitor: AnyComponent) {
    const { registry, columnLength } = app.world
    this.app = app
    this.overlaps = overlaps
    this.generations = registry.entities.generations
    this.components = [trigger, visitor]
    this.hasComponent = this.components.map((component) => registry.table(component).present)
    this.losses = new Uint8Array(columnLength)
  }

  /** Whether a visitor is inside a trigger. */
  contains(trigger: Entity, visitor: Entity): boolean {
    const visit = this.current.seek(trigger, visitor)
    return this.current.compare(visit, trigger, visitor) === 0 && this.isIntact(this.current, visit)
  }

  /** The visitors inside a trigger, in ascending order. With `out`, that list is refilled. */
  visitorsIn(trigger: Entity, out: Entity[] = []): Entity[] {
    const { current } = this
    checkList('visitorsIn: "out"', out)
    let count = 0
    for (let visit = current.seek(trigger, 0); visit < current.count && current.trigger(visit) === trigger; visit++) {
      if (this.isIntact(current, visit)) out[count++] = current.visitor(visit)
    }
    out.length = count
    return out
  }

  /** @internal The system `triggers`. */
  update({ world, removed }: SystemContext): void {
    const { components } = this
    const earlier = this.current
    const current = this.earlier
    this.overlaps.find(world.query(components[TRIGGER]), world.query(components[VISITOR]), current)
    this.current = current
    this.earlier = earlier
    const lostTriggers = removed(components[TRIGGER])
    const lostVisitors = removed(components[VISITOR])
    this.toggleLosses(lostTriggers, TRIGGER)
    this.toggleLosses(lostVisitors, VISITOR)
    this.forEachUnmatched(earlier, current, this.leave)
    this.forEachUnmatched(current, earlier, this.enter)
    this.toggleLosses(lostTriggers, TRIGGER)
    this.toggleLosses(lostVisitors, VISITOR)
  }

  /** Hands `send` each of `visits` that does not go on unbroken in `others`. */
  private forEachUnmatched(visits: Visits, others: Visits, send: (visit: number) => void): void {
    for (let visit = 0, other = 0; visit < visits.count; visit++) {
      if (visits.isCancelled(visit)) continue
      const trigger = visits.trigger(visit)
      const visitor = visits.visitor(visit)
      while (others.compare(other, trigger, visitor) < 0) other++
      const isInBoth = others.compare(other, trigger, visitor) === 0 && !others.isCancelled(other)
      if (!isInBoth || this.wasLost(trigger, TRIGGER) || this.wasLost(visitor, VISITOR)) send(visit)
    }
  }

  private readonly leave = (visit: number): void => {
    const { earlier } = this
    this.app.events.notify('trigger.leave', {
      trigger: earlier.trigger(visit),
      visitor: earlier.visitor(visit),
      triggerStatus: this.statusOf(earlier.trigger(visit), earlier.generation(visit, TRIGGER), TRIGGER),
      visitorStatus: this.statusOf(earlier.visitor(visit), earlier.generation(visit, VISITOR), VISITOR),
    })
  }

  /** A visit that an earlier handler has ended never begins, and so gets no leave either. */
  private readonly enter = (visit: number): void => {
    const { current } = this
    if (!this.isIntact(current, visit)) current.cancel(visit)
    else this.app.events.notify('trigger.enter', { trigger: current.trigger(visit), visitor: current.visitor(visit) })
  }

  private statusOf(entity: Entity, generation: number, side: number): TriggerStatus {
    if (this.generations[entity] !== generation) return 'despawned'
    return this.wasLost(entity, side) || !this.hasComponent[side][entity] ? 'removed' : 'present'
  }

  private isIntact(visits: Visits, visit: number): boolean {
    return (
      this.stillHas(visits.trigger(visit), visits.generation(visit, TRIGGER), TRIGGER) &&
      this.stillHas(visits.visitor(visit), visits.generation(visit, VISITOR), VISITOR)
    )
  }

  private stillHas(entity: Entity, generation: number, side: number): boolean {
    return this.generations[entity] === generation && this.hasComponent[side][entity] === 1
  }

  private wasLost(entity: Entity, side: number): boolean {
    return (this.losses[entity] & (1 << side)) !== 0
  }

  private toggleLosses(entities: readonly Entity[], side: number): void {
    for (let index = 0; index < entities.length; index++) this.losses[entities[index]] ^= 1 << side
  }
}
