import type { EntityRef } from '../../ecs/entities.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { Table } from '../../ecs/table.ts'
import type { World } from '../../ecs/world.ts'
import { Interpolated, Transform } from '../../systems/transform/components.ts'
import type { Naming } from '../protocol/message-codec.ts'
import { Rows } from '../state/rows.ts'
import type { Section } from '../state/section.ts'
import { DESPAWNED, GENERATION, OWNER, PARENT, type Sheet, SPAWNED, STEERED, TELEPORTS } from '../state/sheet.ts'
import type { Frame } from './timeline.ts'

/** The server's entities as they stand in a client's world. An "id" is the server's, an "entity" this world's. */
export class Replicas implements Naming {
  /** The client's own id. */
  owner = 0
  /** The ids of those that it owns and that have input, in ascending order. */
  readonly steered: number[] = []
  /** By id: each entity as of the frame that is shown. */
  readonly shown: Rows
  /** Whether `Transform` is predicted. */
  readonly predictsPose: boolean
  private readonly refs = new Map<number, EntityRef>()
  private readonly idOf: Uint32Array
  /** The ids of those that have a parent or refer to an entity. */
  private readonly linked = new Set<number>()
  private readonly toLink = new Set<number>()
  private readonly world: World
  private readonly sheet: Sheet

  constructor(world: World, sheet: Sheet) {
    this.world = world
    this.sheet = sheet
    this.shown = new Rows(sheet)
    this.idOf = new Uint32Array(world.columnLength)
    this.predictsPose = sheet.sections.some(
      ({ replication }) => replication.component === Transform && replication.predicted,
    )
  }

  /** `null` also if the game has despawned the replica. */
  entityOf(id: number): Entity | null {
    const ref = this.refs.get(id)
    return ref ? this.world.resolve(ref) : null
  }

  toWire(entity: Entity): EntityRef | null {
    const id = this.idOf[entity]
    return this.isReplica(entity) ? { entity: id, generation: this.shown.get(id, GENERATION) } : null
  }

  fromWire(id: number, generation: number): Entity | null {
    return this.shown.get(id, GENERATION) === generation ? this.entityOf(id) : null
  }

  /** Makes the world what the frame says. */
  show({ count, ids, news, rows }: Frame): void {
    let hasSpawned = false
    for (let row = 0; row < count; row++) {
      const id = ids[row]
      if (news[row] >= SPAWNED) this.despawn(id)
      this.shown.reserve(id)
      this.shown.copy(id, rows, row)
      if (news[row] === SPAWNED) this.spawn(id)
      if (news[row] !== DESPAWNED) this.update(id)
      hasSpawned ||= news[row] === SPAWNED
    }
    // A newcomer may be what others have been referring to.
    if (hasSpawned) for (const id of this.linked) this.toLink.add(id)
    if (this.toLink.size > 0) this.link()
  }

  /** Moves what the frame changes part of the way there. */
  glide({ count, ids, news, rows }: Frame, fraction: number): void {
    const { shown } = this
    const { sections } = this.sheet
    for (let row = 0; row < count; row++) {
      const id = ids[row]
      const entity = news[row] < SPAWNED ? this.entityOf(id) : null
      if (entity === null) continue
      if (shown.get(id, TELEPORTS) !== rows.get(row, TELEPORTS) || shown.get(id, PARENT) !== rows.get(row, PARENT))
        continue
      const isSteered = this.isSteered(id)
      for (let index = 1; index < sections.length; index++) {
        const section = sections[index]
        const { interpolate, predicted } = section.replication
        const stays = shown.get(id, section.presence) === 1 && rows.get(row, section.presence) === 1
        if (stays && interpolate && !(predicted && isSteered)) section.blend(entity, shown, id, rows, row, fraction)
      }
    }
  }

  clear(): void {
    for (const id of this.refs.keys()) this.despawn(id)
  }

  private isReplica(entity: Entity): boolean {
    return this.entityOf(this.idOf[entity]) === entity
  }

  private isSteered(id: number): boolean {
    return this.shown.get(id, STEERED) === 1 && this.shown.get(id, OWNER) === this.owner
  }

  private spawn(id: number): void {
    const entity = this.world.spawn()
    this.refs.set(id, this.world.ref(entity))
    this.idOf[entity] = id
  }

  private despawn(id: number): void {
    const { world } = this
    const entity = this.entityOf(id)
    this.refs.delete(id)
    this.linked.delete(id)
    if (this.steered.includes(id)) this.steered.splice(this.steered.indexOf(id), 1)
    if (entity === null) return
    // Replicas go when the server says so, and not with their parents.
    for (const child of world.childrenOf(entity)) {
      if (this.isReplica(child)) world.setParent(child, null)
    }
    world.despawn(entity)
  }

  private update(id: number): void {
    const { shown } = this
    const { sections } = this.sheet
    const entity = this.entityOf(id)
    if (entity === null) return
    const wasSteered = this.steered.includes(id)
    const isSteered = this.isSteered(id)
    let hasLinks = shown.get(id, PARENT) !== 0
    for (let index = 0; index < sections.length; index++) {
      const section = sections[index]
      const { table, replication } = section
      if (shown.get(id, section.presence) === 0) {
        this.remove(entity, table)
        continue
      }
      hasLinks ||= refersToAny(section, shown, id)
      if (replication.predicted && wasSteered && isSteered && table.present[entity] === 1) continue
      this.world.registry.ensure(entity, table)
      section.write(entity, shown, id)
    }
    if (isSteered !== wasSteered) this.handOver(id, entity, isSteered)
    if (hasLinks) this.linked.add(id)
    if (hasLinks || this.linked.delete(id)) this.toLink.add(id)
  }

  /** Takes along the components that require it, which the server's entity cannot have either. */
  private remove(entity: Entity, table: Table): void {
    if (table.present[entity] === 0) return
    for (const dependent of table.dependents) this.remove(entity, dependent)
    this.world.registry.remove(entity, table)
  }

  private handOver(id: number, entity: Entity, isSteered: boolean): void {
    const { world, steered } = this
    const { table } = this.sheet.input as Section
    if (isSteered) {
      steered.push(id)
      steered.sort((a, b) => a - b)
      world.registry.ensure(entity, table)
      // It moves in fixed steps now, where the others are placed in each frame.
      if (this.predictsPose && world.has(entity, Transform)) world.add(entity, Interpolated)
    } else {
      steered.splice(steered.indexOf(id), 1)
      this.remove(entity, table)
      if (this.predictsPose) world.remove(entity, Interpolated)
    }
  }

  /** Old parents are left before new ones are taken, or two that swap places would make a cycle. */
  private link(): void {
    const { world, shown, toLink } = this
    for (const id of toLink) {
      const entity = this.entityOf(id)
      if (entity === null) continue
      for (const { references } of this.sheet.sections) {
        for (const { column, index } of references) column.set(entity, this.entityOf(shown.get(id, index)))
      }
      const parent = world.parentOf(entity)
      if (parent !== null && this.isReplica(parent) && this.idOf[parent] !== shown.get(id, PARENT)) {
        world.setParent(entity, null)
      }
    }
    for (const id of toLink) {
      const entity = this.entityOf(id)
      const parent = this.entityOf(shown.get(id, PARENT))
      if (entity !== null && parent !== null && world.parentOf(entity) !== parent) world.setParent(entity, parent)
    }
    toLink.clear()
  }
}

function refersToAny({ references }: Section, rows: Rows, row: number): boolean {
  for (let at = 0; at < references.length; at++) {
    if (rows.get(row, references[at].index) !== 0) return true
  }
  return false
}
