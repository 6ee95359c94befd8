import type { AnyComponent, Component } from '../../ecs/component.ts'
import type { EntityRef } from '../../ecs/entities.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { bindFields, flatten, linkedFields, type Planned } from './plan.ts'

/** The entities that one spawn has made of a plan. */
export class Cast {
  /** With those that have gone. */
  readonly refs = new Map<Planned, EntityRef>()
  private readonly world: World
  /** That of the file, for the entities of one of its collections. */
  private readonly outer: Cast | undefined
  /** Fields that refer to a root which was yet to come. */
  private readonly waiting: { planned: Planned; component: AnyComponent; key: string }[] = []

  constructor(world: World, outer?: Cast) {
    this.world = world
    this.outer = outer
  }

  /** Those that are still alive. */
  get entities(): Entity[] {
    return [...this.refs.values()].flatMap((ref) => this.world.resolve(ref) ?? [])
  }

  readonly refOf = (planned: Planned): EntityRef | undefined => {
    const ref = this.refs.get(planned) ?? this.outer?.refOf(planned)
    return ref && this.world.resolve(ref) !== null ? ref : undefined
  }

  /** All are made before any gets its components, so that they can refer to each other. */
  spawn(roots: readonly Planned[], parent: Entity | null): Entity[] {
    const { world } = this
    const all = flatten(roots)
    world.registry.checkRoomFor(all.length)
    for (const planned of all) this.refs.set(planned, world.ref(world.spawn()))
    const entityOf = (planned: Planned) => (this.refs.get(planned) as EntityRef).entity
    try {
      for (const root of roots) world.setParent(entityOf(root), parent)
      for (const planned of all) {
        for (const child of planned.children) world.setParent(entityOf(child), entityOf(planned))
        const parts = [...planned.components].map(([component, fields]) => {
          for (const [key, { links, scope }] of linkedFields(fields)) {
            const targets = links.flatMap(({ name }) => scope.find(name) ?? [])
            if (!targets.every(this.refOf)) this.waiting.push({ planned, component, key })
          }
          return { component, data: bindFields(component, fields, this.refOf) }
        })
        world.add(entityOf(planned), ...parts)
      }
    } catch (error) {
      for (const entity of all.map(entityOf)) if (world.isAlive(entity)) world.despawn(entity)
      throw error
    }
    return roots.map(entityOf)
  }

  /** Fills in what had to wait, and points triggers at the sequences of this spawn. */
  finish(sequenceNamed: (name: string) => string | undefined): void {
    const { world } = this
    for (const { planned, component, key } of this.waiting.splice(0)) {
      const entity = this.refOf(planned)?.entity
      const field = { [key]: planned.components.get(component)?.[key] }
      if (entity && world.has(entity, component))
        world.set(entity, component as Component, bindFields(component, field, this.refOf) as never)
    }
    const starter = world.registry.componentNamed.get('StartsSequence') as Component
    for (const [planned, ref] of this.refs) {
      const given = planned.components.get(starter)?.sequence
      const sequence = typeof given === 'string' && sequenceNamed(given)
      if (sequence && world.resolve(ref) !== null && world.has(ref.entity, starter))
        world.set(ref.entity, starter, { sequence })
    }
  }

  despawn(): void {
    for (const entity of this.entities) if (this.world.isAlive(entity)) this.world.despawn(entity)
  }
}
