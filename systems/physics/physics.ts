import type { Entity, Vec3 } from '../../ecs/schema.ts'
import type { RayInput } from '../../geometry/triangle-tree/rays.ts'
import type { Segment } from '../spatial/questions.ts'
import type { Hit } from '../spatial/results.ts'
import { Caster } from './caster.ts'
import type { CastOptions, CastShape } from './casts.ts'
import { checkVector } from './check-vector.ts'
import type { Host } from './host.ts'
import { ANGULAR_IMPULSE, FORCE, FORCE_AT_POINT, IMPULSE, IMPULSE_AT_POINT, TORQUE } from './pushes.ts'

/** What is in Rapier's world, by its own count. Each tile of a terrain is a collider. */
export interface PhysicsStats {
  bodies: number
  colliders: number
}

const NO_OPTIONS: CastOptions = {}

/** Pushes bodies, and answers questions about colliders as the latest fixed step left them. Vectors are in the world. */
export class Physics {
  /** @internal */
  readonly host: Host
  private readonly caster: Caster

  /** @internal */
  constructor(host: Host) {
    this.host = host
    this.caster = new Caster(host)
  }

  /** In metres per second squared. Default `[0, -9.81, 0]`. Characters feel only its Y. */
  get gravity(): Readonly<Vec3> {
    return Object.freeze([...this.host.gravity] as Vec3)
  }

  set gravity(gravity: ArrayLike<number>) {
    checkVector('Gravity', gravity)
    for (let axis = 0; axis < 3; axis++) this.host.gravity[axis] = Math.fround(gravity[axis])
  }

  get stats(): PhysicsStats {
    const solver = this.host.simulation?.solver
    return { bodies: solver?.bodies.len() ?? 0, colliders: solver?.colliders.len() ?? 0 }
  }

  /** Kicks a dynamic body as the next step begins, in newton seconds: at `point`, or else at its centre of mass. */
  applyImpulse(entity: Entity, impulse: ArrayLike<number>, point?: ArrayLike<number>): void {
    this.push(entity, point === undefined ? IMPULSE : IMPULSE_AT_POINT, 'An impulse', impulse, point)
  }

  /** Sets a dynamic body spinning as the next step begins, in newton metre seconds. */
  applyAngularImpulse(entity: Entity, impulse: ArrayLike<number>): void {
    this.push(entity, ANGULAR_IMPULSE, 'An angular impulse', impulse)
  }

  /** Pushes a dynamic body throughout the next step, in newtons. To keep it up, call this in each `fixedUpdate`. */
  applyForce(entity: Entity, force: ArrayLike<number>, point?: ArrayLike<number>): void {
    this.push(entity, point === undefined ? FORCE : FORCE_AT_POINT, 'A force', force, point)
  }

  /** Twists a dynamic body throughout the next step, in newton metres. */
  applyTorque(entity: Entity, torque: ArrayLike<number>): void {
    this.push(entity, TORQUE, 'A torque', torque)
  }

  /** Whether a ray meets a collider. If so, it fills `hit` with the first. */
  castRay(ray: RayInput | Segment, hit: Hit, options = NO_OPTIONS): boolean {
    this.host.checkUsable()
    return this.caster.castRay(ray, hit, options)
  }

  /** The same for a shape whose centre moves along the ray. `hit.distance` is how far that gets. */
  castShape(shape: CastShape, ray: RayInput | Segment, hit: Hit, options = NO_OPTIONS): boolean {
    this.host.checkUsable()
    return this.caster.castShape(shape, ray, hit, options)
  }

  /** Whether two colliders are in contact. */
  areTouching(a: Entity, b: Entity): boolean {
    return this.host.contacts.has(a, b)
  }

  /** The nearest entity with a `Body` or a `Character` at or above this one. */
  bodyOf(entity: Entity): Entity | null {
    const { columns } = this.host
    columns.app.world.registry.entities.checkAlive(entity, 'find the body of')
    return columns.ownerOf(entity) || null
  }

  /** What a dynamic body weighs, in kilograms; 0 until its first step. */
  massOf(entity: Entity): number {
    const { columns, simulation } = this.host
    this.checkBody(entity)
    const link = simulation?.bodies.links[entity]
    const isKnown = simulation && link?.generation === columns.generations[entity]
    return isKnown && link.handle !== null ? simulation.solver.bodies.rbMass(link.handle) : 0
  }

  /** The edges of all colliders, as x, y, z for each end of each line. It allocates. */
  debugLines(): Float32Array {
    return this.host.simulation?.solver.world.debugRender().vertices ?? new Float32Array()
  }

  private push(
    entity: Entity,
    kind: number,
    label: string,
    vector: ArrayLike<number>,
    point?: ArrayLike<number>,
  ): void {
    const { columns, pushes } = this.host
    this.checkBody(entity)
    checkVector(label, vector)
    if (point !== undefined) checkVector('The point of a push', point)
    pushes.add(entity, columns.generations[entity], kind, vector, point)
  }

  private checkBody(entity: Entity): void {
    const { app, body } = this.host.columns
    this.host.checkUsable()
    // For its error, which says what is wrong with the entity.
    if (!app.world.has(entity, body.component)) app.world.get(entity, body.component)
  }
}
