import type { AnyComponent, Component } from '../../ecs/component.ts'
import { ColonnadeError } from '../../ecs/errors.ts'
import type { Hierarchy } from '../../ecs/hierarchy.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity, Schema, Store } from '../../ecs/schema.ts'
import type { BODY_FIELDS, CHARACTER_FIELDS, COLLIDER_FIELDS } from './fields.ts'
import { Poses } from './poses.ts'

/** One component in one world. */
export interface Part<S extends Schema> {
  readonly component: Component<S>
  readonly store: Store<S>
  readonly present: Uint8Array
}

/** The world as physics reads and writes it. */
export class Columns {
  readonly app: Runtime
  readonly generations: Uint32Array
  readonly hierarchy: Hierarchy
  readonly poses: Poses
  readonly body: Part<typeof BODY_FIELDS>
  readonly collider: Part<typeof COLLIDER_FIELDS>
  readonly character: Part<typeof CHARACTER_FIELDS>

  constructor(
    app: Runtime,
    body: Component<typeof BODY_FIELDS>,
    collider: Component<typeof COLLIDER_FIELDS>,
    character: Component<typeof CHARACTER_FIELDS>,
  ) {
    const { world } = app
    const partOf = <S extends Schema>(component: Component<S>): Part<S> => ({
      component,
      store: world.store(component),
      present: world.registry.table(component).present,
    })
    this.app = app
    this.generations = world.registry.entities.generations
    this.hierarchy = world.registry.hierarchy
    this.poses = new Poses(world)
    this.body = partOf(body)
    this.collider = partOf(collider)
    this.character = partOf(character)
  }

  isBody(entity: Entity): boolean {
    return (this.body.present[entity] | this.character.present[entity]) === 1 && this.generations[entity] !== 0
  }

  isCollider(entity: Entity): boolean {
    return this.collider.present[entity] === 1 && this.generations[entity] !== 0
  }

  /** The nearest body or character at or above an entity, or 0. */
  ownerOf(entity: Entity): Entity {
    let owner = entity
    while (owner !== 0 && !this.isBody(owner)) owner = this.hierarchy.parent[owner]
    return owner
  }

  /** Throws what `world.set` would have, had it been given what is now in the columns. */
  check(entity: Entity, component: AnyComponent): void {
    const table = this.app.world.registry.table(component)
    table.checkFields(table.read(entity))
    table.checkRule(undefined, entity)
  }

  /** Reports, as the frame ends, why an entity is left out. The others go on. */
  refuse(entity: Entity, error: unknown): void {
    if (!(error instanceof ColonnadeError)) throw error
    const message = `Physics leaves out ${this.app.world.describe(entity)} until it is mended. ${error.message}`
    this.app.failures.add(new ColonnadeError(error.code, message))
  }
}
