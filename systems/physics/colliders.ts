import { EntitySet } from '../../ecs/entity-set.ts'
import type { Entity, Quat } from '../../ecs/schema.ts'
import { Static } from '../static/plugin.ts'
import { Dynamic } from '../transform/components.ts'
import type { Bodies } from './bodies.ts'
import { ColliderReader } from './collider-reader.ts'
import type { Columns } from './columns.ts'
import { TERRAIN } from './fields.ts'
import { differs, ignoreRounding, Link } from './links.ts'
import { POSITION, rotationOf } from './poses.ts'
import { BODY, type BodyLink, CHARACTER, COLLIDER } from './rows.ts'
import { createShape } from './shapes.ts'
import type { RawShape, Solver } from './solver.ts'

/** In place of a handle: a terrain has one for each of its tiles. */
export const TILED = 0.5

/** Tells Rapier what game code has done to colliders. */
export class Colliders {
  /** By entity. */
  readonly links: (Link | undefined)[] = []
  /** By Rapier's handle. */
  readonly linkOf = new Map<number, Link>()
  /** Those that the next step looks at: all but the static ones that nothing has touched. */
  readonly polled: EntitySet
  /** Those that this step has taken out of Rapier, if only to put them in again. */
  readonly removed: EntitySet
  /** The links of terrains, in no particular order. */
  readonly terrains = new Set<Link>()
  private readonly columns: Columns
  private readonly solver: Solver
  private readonly bodies: Bodies
  private readonly reader: ColliderReader
  private readonly isTaggedStatic: Uint8Array
  private readonly isTaggedDynamic: Uint8Array
  /** Those built in this step, since a level has many colliders and few shapes. */
  private readonly shapes = new Map<string, RawShape>()
  private readonly rotation: Quat = [0, 0, 0, 1]

  constructor(columns: Columns, solver: Solver, bodies: Bodies) {
    const { columnLength, registry } = columns.app.world
    this.columns = columns
    this.solver = solver
    this.bodies = bodies
    this.reader = new ColliderReader(columns)
    this.polled = new EntitySet(columnLength, registry.turn)
    this.removed = new EntitySet(columnLength, registry.turn)
    this.isTaggedStatic = registry.table(Static).present
    this.isTaggedDynamic = registry.table(Dynamic).present
  }

  link(entity: Entity, generation: number): Link {
    const link = new Link(entity, generation, COLLIDER.length)
    while (this.links.length < entity) this.links.push(undefined)
    this.links[entity] = link
    this.polled.toggle(entity, true)
    return link
  }

  /** Makes a link known by its handle. */
  enrol(link: Link): void {
    if (link.handle === TILED) this.terrains.add(link)
    else if (link.handle !== null) this.linkOf.set(link.handle, link)
  }

  sync(): void {
    this.removed.clear()
    const polled = this.polled.snapshot()
    for (let index = 0; index < polled.length; index++) {
      if (!this.syncOne(polled[index])) this.polled.toggle(polled[index], false)
    }
    if (this.shapes.size === 0) return
    for (const shape of this.shapes.values()) shape.free()
    this.shapes.clear()
  }

  /** Tells whether the next step has to look at it too. */
  private syncOne(entity: Entity): boolean {
    const { columns, links, reader } = this
    const isCollider = columns.isCollider(entity)
    let link = links[entity]
    if (link && !(isCollider && link.generation === columns.generations[entity])) {
      this.remove(link)
      link = links[entity] = undefined
    }
    if (!isCollider) return false
    const owner = this.bodies.links[columns.ownerOf(entity)]
    reader.read(entity, owner)
    if (link) ignoreRounding(reader.row, link.told, COLLIDER.extents)
    if (!link) this.update(this.link(entity, columns.generations[entity]), owner, true)
    else if (differs(reader.row, link.told, 0, COLLIDER.length)) this.update(link, owner, link.handle !== null)
    return owner !== undefined || reader.row[COLLIDER.shape] === TERRAIN || !this.isStatic(entity)
  }

  private isStatic(entity: Entity): boolean {
    for (
      let above = entity;
      above !== 0 && !this.isTaggedDynamic[above];
      above = this.columns.hierarchy.parent[above]
    ) {
      if (this.isTaggedStatic[above]) return true
    }
    return false
  }

  private update(link: Link, owner: BodyLink | undefined, reports: boolean): void {
    const { row } = this.reader
    const { entity, told } = link
    const isTerrain = row[COLLIDER.shape] === TERRAIN
    if (isTerrain || link.handle === TILED || differs(row, told, COLLIDER.owner, COLLIDER.length)) this.remove(link)
    const isOnlyMoved = link.handle !== null && !differs(row, told, COLLIDER.extents, COLLIDER.length)
    if (owner) this.bodies.unweighed.toggle(owner.entity, true)
    try {
      // A body that is left out has been reported, and takes its colliders along.
      if (owner?.handle !== null) {
        this.reader.check(entity, owner, isOnlyMoved)
        if (isTerrain) link.handle = TILED
        else this.apply(link, owner, isOnlyMoved)
        if (!isOnlyMoved) this.enrol(link)
      }
    } catch (error) {
      this.remove(link)
      if (reports) this.columns.refuse(entity, error)
    }
    told.set(row)
  }

  private apply(link: Link, owner: BodyLink | undefined, isOnlyMoved: boolean): void {
    const { row } = this.reader
    const { colliders, rapier } = this.solver
    if (link.handle === null) {
      link.handle = this.solver.addCollider(this.shapeOf(link.entity), owner?.handle ?? null)
      // Rapier finds contacts only where one side is dynamic, unless asked.
      if (owner?.told[BODY.kind] === CHARACTER)
        colliders.coSetActiveCollisionTypes(link.handle, rapier.ActiveCollisionTypes.ALL)
    } else if (differs(row, link.told, COLLIDER.extents, COLLIDER.friction)) {
      colliders.coSetShape(link.handle, this.shapeOf(link.entity))
    }
    const { handle } = link
    const turn = rotationOf(row, this.rotation)
    if (owner) {
      colliders.coSetTranslationWrtParent(handle, row[POSITION], row[POSITION + 1], row[POSITION + 2])
      colliders.coSetRotationWrtParent(handle, turn[0], turn[1], turn[2], turn[3])
    } else {
      colliders.coSetTranslation(handle, row[POSITION], row[POSITION + 1], row[POSITION + 2])
      colliders.coSetRotation(handle, turn[0], turn[1], turn[2], turn[3])
    }
    if (!isOnlyMoved) this.setSurface(handle, row)
  }

  setSurface(handle: number, row: Float64Array): void {
    const { colliders } = this.solver
    colliders.coSetFriction(handle, row[COLLIDER.friction])
    colliders.coSetRestitution(handle, row[COLLIDER.bounce])
    colliders.coSetCollisionGroups(handle, row[COLLIDER.groups])
  }

  private shapeOf(entity: Entity): RawShape {
    const { row } = this.reader
    const key = row.subarray(COLLIDER.extents, COLLIDER.friction).join()
    const shape =
      this.shapes.get(key) ?? createShape(this.solver.rapier, row, this.columns.collider.store.geometry.get(entity))
    this.shapes.set(key, shape)
    return shape
  }

  private remove(link: Link): void {
    const { entity, handle, told } = link
    if (told[COLLIDER.owner] !== 0) this.bodies.unweighed.toggle(told[COLLIDER.owner], true)
    if (handle === null) return
    if (!this.terrains.delete(link)) this.solver.removeCollider(handle)
    this.linkOf.delete(handle)
    this.removed.toggle(entity, true)
    link.handle = null
  }
}
