import { type ReadonlyVec3, vec3 } from 'gl-matrix'
import type { Entity } from '../../ecs/schema.ts'
import type { Plan } from './plan.ts'
import type { Link, Room } from './room.ts'

/** In one move. */
const MOST_CROSSINGS = 256
/** In metres. A point must be this far past a portal to have crossed, so one that rests in it stays where it was. */
const DEPTH = 1e-4
/** A move may start this far past a portal, or pass this far outside its edge: feet are on the sill, and floats round. */
const SLACK = 0.02

/** Follows straight moves through portals, open or not. */
export class Tracer {
  private readonly plan: Plan
  private readonly start = new Float64Array(3)
  private readonly crossing = new Float64Array(3)
  private readonly earliest = new Float64Array(3)

  constructor(plan: Plan) {
    this.plan = plan
  }

  /** The room that an entity comes to, on its way to `end` from where the latest fixed step left its owner. */
  follow(entity: Entity, end: ReadonlyVec3): Room | null {
    const { plan, start } = this
    const { lastSector, lastPosition } = plan.travellers
    const owner = plan.owners.of[entity]
    let room = plan.homeOf(entity)
    if (!room || room.entity === owner || room.entity !== lastSector.get(owner)) return room
    start[0] = lastPosition.x[owner]
    start[1] = lastPosition.y[owner]
    start[2] = lastPosition.z[owner]
    vec3.transformMat4(start, start, plan.posed(room).toWorld)
    for (let count = 0; count < MOST_CROSSINGS; count++) {
      const exit = this.advance(room, end)
      if (!exit) break
      room = exit.beyond
    }
    return room
  }

  /** Finds the first portal on the way, and moves the start there. */
  private advance({ links }: Room, end: ReadonlyVec3): Link | null {
    const { start, crossing, earliest } = this
    let exit: Link | null = null
    let least = Infinity
    for (let index = 0; index < links.length; index++) {
      const link = links[index]
      if (!link.leads) continue
      const polygon = this.plan.polygonOf(link)
      const before = polygon.heightOf(start) * link.side
      const after = polygon.heightOf(end) * link.side
      if (!(after < -DEPTH && before > -SLACK)) continue
      const share = before > 0 ? before / (before - after) : 0
      for (let axis = 0; axis < 3; axis++) crossing[axis] = start[axis] + (end[axis] - start[axis]) * share
      const overhang = polygon.overhangOf(crossing)
      // Of two portals side by side, the one that is truly passed wins.
      if (overhang > SLACK || share + overhang >= least) continue
      least = share + overhang
      exit = link
      vec3.copy(earliest, crossing)
    }
    if (exit) vec3.copy(start, earliest)
    return exit
  }
}
