import { mat4, type ReadonlyVec3, vec3 } from 'gl-matrix'
import type { Entity } from '../../ecs/schema.ts'
import { Static } from '../static/plugin.ts'
import type { Statics } from '../static/statics.ts'
import { Transform } from '../transform/components.ts'
import { worldMatrix } from '../transform/pose.ts'
import { Mesh } from '../visibility/components.ts'
import type { Plan } from './plan.ts'
import type { Room } from './room.ts'

/** So that what stands on a floor is in its room. */
const MARGIN = 1e-3

/** Finds rooms by position. A room's box holds its portals and its static meshes, or with none of those, all its meshes. */
export class Locator {
  private readonly plan: Plan
  private readonly statics: Statics
  private readonly local = new Float64Array(3)
  private readonly matrix = new Float64Array(16)

  constructor(plan: Plan, statics: Statics) {
    const { registry } = plan.world
    const { Portal } = plan.components
    this.plan = plan
    this.statics = statics
    const outdate = (owner: Entity) => {
      const room = plan.roomOf(owner)
      if (room) room.isMeasured = false
    }
    const changed = (entity: Entity) => {
      const room = plan.roomOf(plan.owners.of[entity])
      if (!room || room.entity === entity) return
      const counts = statics.isStill(entity) || registry.hierarchy.parents.has(entity) || plan.world.has(entity, Portal)
      if (counts || !room.hasScenery) room.isMeasured = false
    }
    registry.watch(Transform, changed)
    for (const component of [Mesh, Static]) registry.watch(component, (entity) => outdate(plan.owners.of[entity]))
    plan.owners.onChange.push((entity, former) => {
      outdate(former)
      outdate(plan.owners.of[entity])
    })
  }

  /** Whether a point is in a room's box, or within `reach` metres of it. */
  holds(room: Room, point: ReadonlyVec3, reach = 0): boolean {
    const { min, max, fromWorld: m } = this.plan.posed(room)
    if (!room.isMeasured) this.measure(room)
    for (let axis = 0; axis < 3; axis++) {
      const along = m[axis] * point[0] + m[4 + axis] * point[1] + m[8 + axis] * point[2] + m[12 + axis]
      const slack = MARGIN + reach * Math.sqrt(m[axis] ** 2 + m[4 + axis] ** 2 + m[8 + axis] ** 2)
      if (!(along >= min[axis] - slack && along <= max[axis] + slack)) return false
    }
    return true
  }

  /** Where boxes overlap: a room whose nearest portal has the point on its own side, and of those the smallest. */
  roomAt(point: ReadonlyVec3): Room | null {
    const { rooms } = this.plan
    let best: Room | null = null
    for (let index = 0; index < rooms.length; index++) {
      const room = rooms[index]
      if (this.holds(room, point) && (!best || this.isLikelier(room, best, point))) best = room
    }
    return best
  }

  private isLikelier(room: Room, rival: Room, point: ReadonlyVec3): boolean {
    const isWithin = this.isWithinPortals(room, point)
    return isWithin === this.isWithinPortals(rival, point) ? volumeOf(room) < volumeOf(rival) : isWithin
  }

  private isWithinPortals({ links }: Room, point: ReadonlyVec3): boolean {
    let least = Infinity
    let isWithin = true
    for (let index = 0; index < links.length; index++) {
      const polygon = this.plan.polygonOf(links[index])
      const gap = polygon.gapTo(point)
      if (gap >= least) continue
      least = gap
      isWithin = polygon.heightOf(point) * links[index].side >= 0
    }
    return isWithin
  }

  private measure(room: Room): void {
    const { plan, statics } = this
    statics.update()
    room.min.fill(Infinity)
    room.max.fill(-Infinity)
    room.hasScenery = this.includeMeshes(room, true)
    if (!room.hasScenery) this.includeMeshes(room, false)
    for (const link of room.links) {
      for (const corner of plan.polygonOf(link).corners) this.include(room, corner, room.fromWorld)
    }
    room.isMeasured = true
  }

  /** Returns whether there were any. */
  private includeMeshes(room: Room, areStill: boolean): boolean {
    const { world, owners } = this.plan
    const { hierarchy } = world.registry
    const { local, matrix } = this
    const { geometry } = world.store(Mesh)
    let hasAny = false
    for (let entity = room.entity; entity !== 0; entity = hierarchy.following(entity, room.entity)) {
      const bounds = geometry.get(entity)?.bounds
      if (!bounds || owners.of[entity] !== room.entity || this.statics.isStill(entity) !== areStill) continue
      mat4.multiply(matrix, room.fromWorld, worldMatrix(world, entity, matrix))
      for (let corner = 0; corner < 8; corner++) {
        for (let axis = 0; axis < 3; axis++) local[axis] = ((corner >> axis) & 1 ? bounds.max : bounds.min)[axis]
        this.include(room, local, matrix)
      }
      hasAny = true
    }
    return hasAny
  }

  private include({ min, max }: Room, point: ReadonlyVec3, toRoom: mat4): void {
    const local = vec3.transformMat4(this.local, point, toRoom)
    if (!Number.isFinite(local[0] + local[1] + local[2])) return
    vec3.min(min, min, local)
    vec3.max(max, max, local)
  }
}

function volumeOf({ min, max }: Room): number {
  return (max[0] - min[0]) * (max[1] - min[1]) * (max[2] - min[2])
}
