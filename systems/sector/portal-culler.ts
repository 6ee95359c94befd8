import type { Entity } from '../../ecs/schema.ts'
import { LIGHT, LIGHT_KINDS } from '../../render/lights/light-list.ts'
import type { Fog, Partition } from '../camera/partition.ts'
import type { View } from '../camera/view.ts'
import type { Sieve } from '../detail/sieve.ts'
import { SECTOR_FIELDS } from './fields.ts'
import { FogMixer } from './fog-mixer.ts'
import type { Locator } from './locator.ts'
import type { Plan } from './plan.ts'
import type { Room } from './room.ts'
import { Sightlines } from './sightlines.ts'
import { Tracer } from './tracer.ts'

/** Judges meshes, particles, lights and occluders by what the camera sees through portals. */
export class PortalCuller implements Partition {
  readonly sightlines: Sightlines
  enabled = true
  /** The room that the picture is from. */
  home: Room | null = null
  private readonly plan: Plan
  private readonly view: View
  private readonly sieve: Sieve
  private readonly tracer: Tracer
  private readonly fogMixer: FogMixer
  private readonly lightSphere = new Float64Array(4)
  private rooms: readonly Room[] = []
  private visit = 0

  constructor(plan: Plan, locator: Locator, view: View, sieve: Sieve) {
    this.plan = plan
    this.view = view
    this.sieve = sieve
    this.sightlines = new Sightlines(plan, locator)
    this.tracer = new Tracer(plan)
    this.fogMixer = new FogMixer(plan)
  }

  get culls(): boolean {
    // Game code may have had the plan rebuilt since, and its new rooms have no windows.
    return this.sightlines.count > 0 && this.rooms === this.plan.rooms
  }

  update(alpha: number): void {
    const { sightlines, sieve } = this
    this.plan.beginFrame(alpha)
    this.rooms = this.plan.rooms
    this.home = sightlines.locate(this.view)
    sightlines.clear()
    if (this.enabled && sieve.allowsOcclusion) sightlines.look(sieve.view)
  }

  shows(entity: Entity, sphere: Float64Array): boolean {
    return this.reaches(entity, sphere, false)
  }

  shines(entity: Entity, records: Float32Array, at: number): boolean {
    // Lights belong to the picture, and not to a frozen view.
    if (this.sieve.view !== this.view) return true
    const sphere = this.lightSphere
    for (let axis = 0; axis < 3; axis++) sphere[axis] = records[at + LIGHT.position + axis]
    sphere[3] = records[at + LIGHT.kind] === LIGHT_KINDS.directional ? Infinity : records[at + LIGHT.range]
    return this.reaches(entity, sphere, true)
  }

  occludes(entity: Entity): boolean {
    const room = this.plan.homeOf(entity)
    if (!room) return true
    const isWanted = SECTOR_FIELDS.culler[this.plan.sectors.culler[room.entity]] === 'occlusion'
    return isWanted && (!this.culls || room.windows.count > 0)
  }

  befog(fog: Fog): void {
    if (this.home) this.fogMixer.mix(fog, this.home, this.view.position)
  }

  /** Whether a sphere is seen in its entity's room, or in one that it pokes into. Light stops at closed portals. */
  private reaches(entity: Entity, sphere: Float64Array, isLight: boolean): boolean {
    const home = this.culls ? this.plan.homeOf(entity) : null
    if (!home || home.windows.show(sphere)) return true
    // It may be drawn ahead of the latest fixed step, or be a far part of its owner.
    const ahead = this.tracer.follow(entity, sphere) ?? home
    const visit = ++this.visit
    home.visit = ahead.visit = visit
    ahead.next = home
    home.next = null
    for (let room: Room | null = ahead; room; room = room.next) {
      if (room !== home && room.windows.show(sphere)) return true
      for (let index = 0; index < room.links.length; index++) {
        const link = room.links[index]
        const { beyond } = link
        if (beyond.visit === visit || (isLight && !this.plan.isOpen(link))) continue
        if (!this.plan.polygonOf(link).touches(sphere)) continue
        beyond.visit = visit
        beyond.next = room.next
        room.next = beyond
      }
    }
    return false
  }
}
