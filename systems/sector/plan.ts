import type { Entity, Store } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Static } from '../static/plugin.ts'
import type { Statics } from '../static/statics.ts'
import { Dynamic, Transform } from '../transform/components.ts'
import { worldMatrix } from '../transform/pose.ts'
import type { IN_SECTOR_FIELDS, PORTAL_FIELDS, SECTOR_FIELDS, SectorComponents } from './fields.ts'
import { Owners } from './owners.ts'
import type { Polygon } from './polygon.ts'
import { Doorway, type Link, type Posed, Room } from './room.ts'

/** The graph of a world's sectors and portals. It is a cache: the components hold all that it knows. */
export class Plan {
  readonly world: World
  readonly components: SectorComponents
  readonly sectors: Store<typeof SECTOR_FIELDS>
  readonly portals: Store<typeof PORTAL_FIELDS>
  readonly travellers: Store<typeof IN_SECTOR_FIELDS>
  readonly owners: Owners
  /** In the order of their entities. */
  rooms: Room[] = []
  /** By entity: its place in `rooms` plus 1, or 0. */
  private readonly placeOf: Uint32Array
  private readonly doorways = new Map<Entity, Doorway>()
  private readonly statics: Statics
  private readonly matrix = new Float64Array(16)
  private isStale = true
  private moment = 0
  private alpha = 1
  private isDrawing = false
  private staticChanges = 0

  constructor(world: World, components: SectorComponents, statics: Statics) {
    const { Sector, Portal, InSector } = components
    const { registry } = world
    this.world = world
    this.components = components
    this.statics = statics
    this.sectors = world.store(Sector)
    this.portals = world.store(Portal)
    this.travellers = world.store(InSector)
    this.owners = new Owners(world, Sector, InSector)
    this.placeOf = new Uint32Array(world.columnLength)

    const isPortal = registry.table(Portal).present
    const outdate = () => {
      this.isStale = true
    }
    registry.queries.find([Sector]).watchers.push({ changed: outdate })
    registry.watch(Portal, (entity) => this.isCurrent(entity) || outdate())
    this.owners.onChange.push((entity) => isPortal[entity] && outdate())
    const moved = (entity: Entity) => {
      if (statics.isStill(entity) || registry.hierarchy.parents.has(entity)) this.staticChanges++
    }
    for (const component of [Transform, Static, Dynamic]) registry.watch(component, moved)
    registry.hierarchy.onMove.push(moved)
  }

  /** Poses are now those of the columns. Nothing is kept from earlier, so the game cannot depend on what was drawn. */
  beginStep(): void {
    this.begin(1, false)
  }

  /** Poses are now as they are drawn, and those of static things are kept from frame to frame. */
  beginFrame(alpha: number): void {
    this.begin(alpha, true)
  }

  /** The room of a sector's entity. */
  roomOf(sector: Entity | null): Room | null {
    const place = this.placeOf[sector ?? 0]
    return place === 0 ? null : this.rooms[place - 1]
  }

  /** The room that an entity belongs to. */
  homeOf(entity: Entity): Room | null {
    const owner = this.owners.of[entity]
    return owner === 0 ? null : (this.roomOf(owner) ?? this.roomOf(this.travellers.sector.get(owner)))
  }

  isOpen({ doorway }: Link): boolean {
    return this.portals.open[doorway.entity] !== 0
  }

  polygonOf({ doorway }: Link): Polygon {
    return this.posed(doorway).polygon
  }

  posed<Thing extends Posed>(thing: Thing): Thing {
    if (thing.posedAt === this.moment) return thing
    thing.posedAt = this.moment
    const isStill = this.statics.isStill(thing.entity)
    if (this.isDrawing && isStill && thing.restedAt === this.staticChanges) return thing
    thing.restedAt = isStill ? this.staticChanges : -1
    // A system may have despawned it since this moment began.
    if (this.world.isAlive(thing.entity)) this.readPose(thing)
    return thing
  }

  private readPose(thing: Posed): void {
    const matrix = worldMatrix(this.world, thing.entity, this.matrix, this.alpha)
    let same = 0
    while (same < 16 && matrix[same] === thing.toWorld[same]) same++
    if (same === 16) return
    thing.toWorld.set(matrix)
    thing.place()
  }

  private begin(alpha: number, isDrawing: boolean): void {
    this.moment++
    this.alpha = alpha
    this.isDrawing = isDrawing
    if (this.isStale) this.rebuild()
  }

  /** Whether the graph has a portal as it is, so that opening and closing it rebuilds nothing. */
  private isCurrent(portal: Entity): boolean {
    const { to, points, twoWay } = this.portals
    const known = this.doorways.get(portal)
    if (!known || !this.world.has(portal, this.components.Portal)) return false
    return known.to === to.get(portal) && known.points === points.get(portal) && +known.isTwoWay === twoWay[portal]
  }

  private rebuild(): void {
    const { world, placeOf, portals, doorways } = this
    for (const { entity } of this.rooms) placeOf[entity] = 0
    this.rooms = world.query(this.components.Sector).map((entity) => new Room(entity))
    for (const [index, { entity }] of this.rooms.entries()) placeOf[entity] = index + 1
    doorways.clear()
    for (const entity of world.query(this.components.Portal)) {
      const points = portals.points.get(entity)
      const from = this.roomOf(this.owners.of[entity])
      const to = this.roomOf(portals.to.get(entity))
      if (!points || !from || !to || from === to) continue
      const doorway = new Doorway(entity, points, to.entity, portals.twoWay[entity] !== 0)
      doorways.set(entity, doorway)
      from.links.push({ doorway, beyond: to, side: 1, leads: true })
      to.links.push({ doorway, beyond: from, side: -1, leads: doorway.isTwoWay })
    }
    this.isStale = false
  }
}
