import type { Entity } from '../../ecs/schema.ts'
import type { Bodies } from './bodies.ts'
import type { Columns } from './columns.ts'
import { DYNAMIC, KINEMATIC } from './fields.ts'
import { POSITION, ROTATION } from './poses.ts'
import { BODY, type BodyLink } from './rows.ts'
import type { Solver } from './solver.ts'

/** Writes what a step has done to bodies into their columns. */
export class Outcomes {
  private readonly columns: Columns
  private readonly solver: Solver
  private readonly bodies: Bodies

  constructor(columns: Columns, solver: Solver, bodies: Bodies) {
    this.columns = columns
    this.solver = solver
    this.bodies = bodies
  }

  write(): void {
    const members = this.bodies.members.snapshot()
    for (let index = 0; index < members.length; index++) {
      const link = this.bodies.links[members[index]] as BodyLink
      const { handle, told } = link
      if (handle !== null && told[BODY.held] === 0) {
        if (told[BODY.kind] === DYNAMIC) this.writeDynamic(link, handle)
        else if (told[BODY.kind] === KINEMATIC && (link.isChanged || isMoving(told))) this.writeVelocity(link, handle)
      }
      link.isNew = link.isChanged = false
    }
  }

  /** Dynamic bodies below one that physics has moved stay where they are in the world. */
  holdDescendants(root: Entity): void {
    const { hierarchy } = this.columns
    for (let entity = hierarchy.following(root, root); entity !== 0; entity = hierarchy.following(entity, root)) {
      const link = this.bodies.links[entity]
      if (link && link.handle !== null && link.told[BODY.kind] === DYNAMIC) this.writePose(link, link.handle)
    }
  }

  private writeDynamic(link: BodyLink, handle: number): void {
    const { entity, told } = link
    const sleeping = this.solver.bodies.rbIsSleeping(handle) ? 1 : 0
    if (sleeping && told[BODY.sleeping] && !link.isChanged) return
    told[BODY.sleeping] = this.columns.body.store.sleeping[entity] = sleeping
    this.writePose(link, handle)
    this.writeVelocity(link, handle)
    this.holdDescendants(entity)
  }

  private writePose({ entity, told }: BodyLink, handle: number): void {
    const { bodies, answer } = this.solver
    bodies.rbTranslation(handle, answer)
    for (let part = 0; part < 3; part++) told[POSITION + part] = answer[part]
    bodies.rbRotation(handle, answer)
    for (let part = 0; part < 4; part++) told[ROTATION + part] = answer[part]
    this.columns.poses.write(entity, told, true)
  }

  private writeVelocity({ entity, told }: BodyLink, handle: number): void {
    const { bodies, answer } = this.solver
    const { velocity, angularVelocity } = this.columns.body.store
    bodies.rbLinvel(handle, answer)
    told[BODY.velocity] = velocity.x[entity] = answer[0]
    told[BODY.velocity + 1] = velocity.y[entity] = answer[1]
    told[BODY.velocity + 2] = velocity.z[entity] = answer[2]
    bodies.rbAngvel(handle, answer)
    told[BODY.angularVelocity] = angularVelocity.x[entity] = answer[0]
    told[BODY.angularVelocity + 1] = angularVelocity.y[entity] = answer[1]
    told[BODY.angularVelocity + 2] = angularVelocity.z[entity] = answer[2]
  }
}

function isMoving(told: Float64Array): boolean {
  for (let at = BODY.velocity; at < BODY.sleeping; at++) if (told[at] !== 0) return true
  return false
}
