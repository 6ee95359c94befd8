import { vec3 } from 'gl-matrix'
import type { Entity, Quat, Vec3 } from '../../../ecs/schema.ts'
import type { Bodies } from '../bodies.ts'
import type { Colliders } from '../colliders.ts'
import type { Columns } from '../columns.ts'
import { differs, type Link } from '../links.ts'
import type { Outcomes } from '../outcomes.ts'
import { POSE_END, POSITION, put, ROTATION, rotationOf, SCALE, take } from '../poses.ts'
import { BODY, type BodyLink } from '../rows.ts'
import { LARGEST } from '../rules.ts'
import type { Solver } from '../solver.ts'
import { Probe } from './probe.ts'
import { Shover } from './shover.ts'
import { Walker } from './walker.ts'

type Lanes = Readonly<Record<'x' | 'y' | 'z', Float32Array>>

/** Moves characters after Rapier's step, when all that they may meet is in its new place. */
export class Characters {
  readonly probe: Probe
  private readonly columns: Columns
  private readonly solver: Solver
  private readonly bodies: Bodies
  private readonly colliders: Colliders
  private readonly outcomes: Outcomes
  private readonly shover: Shover
  private readonly walker: Walker
  /** By character, during a step: the body that it stood on as that began. */
  private readonly carriers: (BodyLink | undefined)[] = []
  private readonly pose = new Float64Array(POSE_END)
  private readonly start: Vec3 = [0, 0, 0]
  private readonly motion: Vec3 = [0, 0, 0]
  private readonly vector: Vec3 = [0, 0, 0]
  private readonly rotation: Quat = [0, 0, 0, 1]

  constructor(columns: Columns, solver: Solver, bodies: Bodies, colliders: Colliders, outcomes: Outcomes) {
    this.columns = columns
    this.solver = solver
    this.bodies = bodies
    this.colliders = colliders
    this.outcomes = outcomes
    this.probe = new Probe(solver)
    this.shover = new Shover(solver, this.probe)
    this.walker = new Walker(this.probe, this.shover)
  }

  /** First in a step: notes where the ground of each is, before anything moves. */
  noteGrounds(entities: readonly Entity[]): void {
    const { columns, bodies, pose } = this
    for (let index = 0; index < entities.length; index++) {
      const entity = entities[index]
      const carrier = bodies.links[columns.ownerOf(columns.character.store.ground.get(entity) ?? 0)]
      const own = bodies.links[entity]
      this.carriers[index] = undefined
      if (!carrier || carrier.handle === null || !own) continue
      // One that has been moved, by game code or along with a parent, is where it should be.
      columns.poses.read(entity, pose)
      if (differs(pose, own.told, POSITION, ROTATION)) continue
      carrier.earlier ??= new Float64Array(SCALE)
      for (let at = 0; at < SCALE; at++) carrier.earlier[at] = carrier.told[at]
      this.carriers[index] = carrier
    }
  }

  move(entities: readonly Entity[], gravity: Vec3): void {
    const { solver, colliders } = this
    if (colliders.removed.size > 0) this.probe.release(false)
    for (let index = 0; index < entities.length; index++) {
      const body = this.bodies.links[entities[index]] as BodyLink
      const collider = colliders.links[entities[index]] as Link
      if (collider.handle === null || !this.isSound(body)) continue
      this.begin(body, collider)
      this.ride(this.carriers[index])
      this.walker.escape()
      this.travel(body.entity, gravity)
      this.finish(body, collider)
    }
    if (entities.length > 0) solver.bodies.propagateModifiedBodyPositionsToColliders(solver.colliders)
  }

  /** One with a bad value stands still, and is reported once. */
  private isSound({ entity, told }: BodyLink): boolean {
    const { store, component } = this.columns.character
    const { move, verticalSpeed, gravityScale, maxSlope, stepHeight, strength } = store
    const speed = Math.max(Math.abs(move.x[entity]), Math.abs(move.y[entity]), Math.abs(move.z[entity]))
    const most = Math.max(speed, Math.abs(verticalSpeed[entity]), Math.abs(gravityScale[entity]))
    const least = Math.min(maxSlope[entity], 1.5 - maxSlope[entity], stepHeight[entity], strength[entity])
    const isSound = least >= 0 && Math.max(most, stepHeight[entity], strength[entity]) <= LARGEST
    try {
      if (!isSound && !told[BODY.held]) this.columns.check(entity, component)
    } catch (error) {
      this.columns.refuse(entity, error)
    }
    told[BODY.held] = isSound ? 0 : 1
    return isSound
  }

  private begin({ entity, told }: BodyLink, collider: Link): void {
    const { walker, shover } = this
    const { store } = this.columns.character
    this.probe.become(collider)
    for (let axis = 0; axis < 3; axis++) walker.position[axis] = told[POSITION + axis] + collider.told[POSITION + axis]
    // Rounded, since the last bit of a cosine differs between JavaScript engines.
    walker.leastUpward = Math.fround(Math.cos(store.maxSlope[entity])) - 1e-5
    walker.stepHeight = store.stepHeight[entity]
    read(walker.groundNormal, store.groundNormal, entity)
    if (!(walker.groundNormal[1] >= walker.leastUpward)) vec3.set(walker.groundNormal, 0, 1, 0)
    read(shover.wish, store.move, entity)
    shover.strength = store.strength[entity]
  }

  /** Goes where the point of its ground that it stood on has gone. */
  private ride(carrier: BodyLink | undefined): void {
    const { walker, probe, motion, vector, rotation } = this
    if (!carrier?.earlier || carrier.handle === null) return
    vec3.subtract(motion, walker.position, take(vector, carrier.earlier, POSITION))
    rotationOf(carrier.earlier, rotation)[3] *= -1
    vec3.transformQuat(motion, motion, rotation)
    vec3.transformQuat(motion, motion, rotationOf(carrier.told, rotation))
    vec3.add(motion, motion, take(vector, carrier.told, POSITION))
    probe.ignored = carrier.handle
    walker.drift(vec3.subtract(motion, motion, walker.position) as Vec3)
    probe.ignored = null
  }

  private travel(entity: Entity, gravity: Vec3): void {
    const { walker, motion, vector, start } = this
    const { store } = this.columns.character
    const { fixedStep } = this.columns.app.time
    const { wish } = this.shover
    const gained = gravity[1] * store.gravityScale[entity] * fixedStep
    const climb = (wish[1] + store.verticalSpeed[entity] + gained / 2) * fixedStep
    const staysDown = store.grounded[entity] === 1 && climb <= 0
    vec3.copy(start, walker.position)
    walker.walk(vec3.set(motion, wish[0] * fixedStep, 0, wish[2] * fixedStep) as Vec3, staysDown)

    let isStopped = false
    walker.ground = null
    vec3.set(vector, 0, climb, 0)
    if (climb > 0) isStopped = walker.rise(vector)
    else if (!(staysDown && walker.cling(motion))) walker.fall(vector)

    const { ground } = walker
    if (ground === null) vec3.set(walker.groundNormal, 0, 1, 0)
    store.verticalSpeed[entity] = isStopped || ground !== null ? 0 : store.verticalSpeed[entity] + gained
    store.grounded[entity] = ground === null ? 0 : 1
    store.ground.set(entity, ground === null ? null : (this.colliders.linkOf.get(ground) as Link).entity)
    write(store.groundNormal, entity, walker.groundNormal)
    write(
      store.velocity,
      entity,
      vec3.scale(vector, vec3.subtract(vector, walker.position, start), 1 / fixedStep) as Vec3,
    )
  }

  private finish({ entity, told, handle }: BodyLink, collider: Link): void {
    const { solver, vector } = this
    const { position } = this.walker
    put(told, POSITION, vec3.subtract(vector, position, take(vector, collider.told, POSITION)) as Vec3)
    this.columns.poses.write(entity, told, false)
    this.outcomes.holdDescendants(entity)
    solver.bodies.rbSetTranslation(handle as number, vector[0], vector[1], vector[2], true)
    // At once, for the characters that move after it.
    solver.colliders.coSetTranslation(collider.handle as number, position[0], position[1], position[2])
  }
}

function read(out: Vec3, { x, y, z }: Lanes, entity: Entity): void {
  out[0] = x[entity]
  out[1] = y[entity]
  out[2] = z[entity]
}

function write({ x, y, z }: Lanes, entity: Entity, value: Vec3): void {
  x[entity] = value[0]
  y[entity] = value[1]
  z[entity] = value[2]
}
