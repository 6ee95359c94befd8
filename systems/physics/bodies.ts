import { EntitySet } from '../../ecs/entity-set.ts'
import type { Entity, Quat, Vec3 } from '../../ecs/schema.ts'
import type { Columns } from './columns.ts'
import { DYNAMIC, FIXED, KINEMATIC } from './fields.ts'
import { differs, ignoreRounding } from './links.ts'
import { checkPose, POSE_END, POSITION, rotationOf, SCALE, take } from './poses.ts'
import { BODY, BodyLink, CHARACTER } from './rows.ts'
import { LARGEST } from './rules.ts'
import type { Solver } from './solver.ts'

/** In metres per second. A kinematic body that moves faster has been teleported, and flings nothing. */
const FASTEST_KINEMATIC = 100

/** Tells Rapier what game code has done to bodies and characters. */
export class Bodies {
  /** By entity. */
  readonly links: (BodyLink | undefined)[] = []
  /** Those that have a link, or may need one. */
  readonly members: EntitySet
  /** Those whose mass is to be worked out again. */
  readonly unweighed: EntitySet
  private readonly columns: Columns
  private readonly solver: Solver
  private readonly wanted = new Float64Array(BODY.reach)
  private readonly vector: Vec3 = [0, 0, 0]
  private readonly rotation: Quat = [0, 0, 0, 1]

  constructor(columns: Columns, solver: Solver) {
    const { columnLength, registry } = columns.app.world
    this.columns = columns
    this.solver = solver
    this.members = new EntitySet(columnLength, registry.turn)
    this.unweighed = new EntitySet(columnLength, registry.turn)
  }

  link(entity: Entity, generation: number): BodyLink {
    const link = new BodyLink(entity, generation, BODY.length)
    while (this.links.length < entity) this.links.push(undefined)
    this.links[entity] = link
    this.members.toggle(entity, true)
    return link
  }

  sync(): void {
    const { columns, links, wanted } = this
    const members = this.members.snapshot()
    for (let index = 0; index < members.length; index++) {
      const entity = members[index]
      const isBody = columns.isBody(entity)
      let link = links[entity]
      if (link && !(isBody && link.generation === columns.generations[entity])) {
        this.remove(link)
        link = links[entity] = undefined
      }
      if (!isBody) {
        this.members.toggle(entity, false)
        continue
      }
      this.read(entity)
      if (link) ignoreRounding(wanted, link.told, SCALE)
      if (!link) this.update(this.link(entity, columns.generations[entity]), true)
      else if (differs(wanted, link.told, 0, BODY.reach)) this.update(link, link.handle !== null)
    }
  }

  private read(entity: Entity): void {
    const { wanted } = this
    const { poses, body, character } = this.columns
    poses.read(entity, wanted)
    if (character.present[entity]) {
      wanted.fill(0, POSE_END)
      wanted[BODY.kind] = CHARACTER
      return
    }
    const { store } = body
    wanted[BODY.velocity] = store.velocity.x[entity]
    wanted[BODY.velocity + 1] = store.velocity.y[entity]
    wanted[BODY.velocity + 2] = store.velocity.z[entity]
    wanted[BODY.angularVelocity] = store.angularVelocity.x[entity]
    wanted[BODY.angularVelocity + 1] = store.angularVelocity.y[entity]
    wanted[BODY.angularVelocity + 2] = store.angularVelocity.z[entity]
    wanted[BODY.sleeping] = store.sleeping[entity]
    wanted[BODY.kind] = store.type[entity] > FIXED ? NaN : store.type[entity]
    wanted[BODY.canSleep] = store.canSleep[entity]
    wanted[BODY.mass] = store.mass[entity]
    wanted[BODY.damping] = store.damping[entity]
    wanted[BODY.angularDamping] = store.angularDamping[entity]
    wanted[BODY.gravityScale] = store.gravityScale[entity]
    wanted[BODY.lockRotation] = store.lockRotation[entity]
    wanted[BODY.ccd] = store.ccd[entity]
  }

  private update(link: BodyLink, reports: boolean): void {
    const { wanted } = this
    const { told } = link
    try {
      this.check(link.entity)
      if (differs(wanted, told, BODY.kind, BODY.mass)) this.remove(link)
      link.isNew = link.handle === null
      link.isChanged = true
      link.handle ??= this.create(link)
      if (link.isNew || differs(wanted, told, POSITION, SCALE)) this.move(link, link.handle)
      if (wanted[BODY.kind] === DYNAMIC) this.configure(link, link.handle)
    } catch (error) {
      this.remove(link)
      if (reports) this.columns.refuse(link.entity, error)
    }
    told.set(wanted)
  }

  /** The component's own rule makes garbage, so it is asked only to explain what is known to be wrong. */
  private check(entity: Entity): void {
    const { wanted, columns } = this
    checkPose(wanted)
    let isSound = Math.min(wanted[BODY.mass], wanted[BODY.damping], wanted[BODY.angularDamping]) >= 0
    for (let at = POSE_END; at < wanted.length; at++) isSound &&= Math.abs(wanted[at]) <= LARGEST
    if (!isSound) columns.check(entity, columns.body.component)
  }

  private create({ entity, told }: BodyLink): number {
    const { rapier, world } = this.solver
    const { Dynamic, Fixed, KinematicPositionBased } = rapier.RigidBodyType
    const kind = this.wanted[BODY.kind]
    const type = kind === DYNAMIC ? Dynamic : kind === FIXED ? Fixed : KinematicPositionBased
    told[BODY.held] = 0
    this.unweighed.toggle(entity, true)
    return world.createRigidBody(new rapier.RigidBodyDesc(type).setCanSleep(this.wanted[BODY.canSleep] !== 0)).handle
  }

  private remove(link: BodyLink): void {
    if (link.handle !== null) this.solver.removeBody(link.handle)
    link.handle = null
  }

  private move({ entity, told, isNew }: BodyLink, handle: number): void {
    const { wanted, columns } = this
    const { bodies } = this.solver
    const kind = wanted[BODY.kind]
    const to = take(this.vector, wanted, POSITION)
    const turn = rotationOf(wanted, this.rotation)
    let squaredDistance = 0
    for (let axis = 0; axis < 3; axis++) squaredDistance += (to[axis] - told[axis]) * (to[axis] - told[axis])
    if (kind === KINEMATIC && !isNew && Math.sqrt(squaredDistance) <= FASTEST_KINEMATIC * columns.app.time.fixedStep) {
      bodies.rbSetNextKinematicTranslation(handle, to[0], to[1], to[2])
      bodies.rbSetNextKinematicRotation(handle, turn[0], turn[1], turn[2], turn[3])
      return
    }
    if (kind !== CHARACTER) bodies.rbSetRotation(handle, turn[0], turn[1], turn[2], turn[3], true)
    if (!isNew && squaredDistance === 0) return
    bodies.rbSetTranslation(handle, to[0], to[1], to[2], true)
    if (!isNew) columns.poses.forgetEarlier(entity)
  }

  private configure({ entity, told, isNew }: BodyLink, handle: number): void {
    const { wanted, solver, vector } = this
    const { bodies } = solver
    if (isNew || differs(wanted, told, BODY.velocity, BODY.sleeping)) {
      bodies.rbSetLinvel(handle, solver.vector(take(vector, wanted, BODY.velocity)), true)
      bodies.rbSetAngvel(handle, solver.vector(take(vector, wanted, BODY.angularVelocity)), true)
    }
    if (isNew || differs(wanted, told, BODY.mass, BODY.reach)) {
      bodies.rbSetLinearDamping(handle, wanted[BODY.damping])
      bodies.rbSetAngularDamping(handle, wanted[BODY.angularDamping])
      bodies.rbSetGravityScale(handle, wanted[BODY.gravityScale], true)
      bodies.rbLockRotations(handle, wanted[BODY.lockRotation] !== 0, true)
      bodies.rbEnableCcd(handle, wanted[BODY.ccd] !== 0)
      this.unweighed.toggle(entity, true)
    }
    if (isNew || wanted[BODY.sleeping] === told[BODY.sleeping]) return
    if (wanted[BODY.sleeping]) bodies.rbSleep(handle)
    else bodies.rbWakeUp(handle)
  }
}
