import type { EventQueue, Shape, World } from '@dimforge/rapier3d-compat'
import type { ReadonlyVec3 } from 'gl-matrix'
import type { Rapier } from './rapier.ts'

export type RawShape = ReturnType<Shape['intoRaw']>
type RawVector = ReturnType<Rapier['VectorOps']['intoRaw']>
type RawRotation = ReturnType<Rapier['RotationOps']['intoRaw']>

/** For a callback that is not given: the bindings take that, though their types do not say so. */
export const NO_CALLBACK = undefined as never

/**
 * A Rapier world, used through its `raw` layer. The wrappers above that allocate for each vector that they pass, and
 * walk every body and collider in each step and in each removal.
 */
export class Solver {
  readonly rapier: Rapier
  readonly world: World
  readonly bodies: World['bodies']['raw']
  readonly colliders: World['colliders']['raw']
  readonly broadPhase: World['broadPhase']['raw']
  readonly narrowPhase: World['narrowPhase']['raw']
  readonly events: EventQueue['raw']
  readonly upright: RawRotation
  /** Where the bindings put the vectors that they are asked for. */
  readonly answer = new Float32Array(16)
  private readonly vectors: readonly RawVector[]

  constructor(rapier: Rapier, world: World) {
    const { VectorOps, RotationOps } = rapier
    this.rapier = rapier
    this.world = world
    this.bodies = world.bodies.raw
    this.colliders = world.colliders.raw
    this.broadPhase = world.broadPhase.raw
    this.narrowPhase = world.narrowPhase.raw
    this.events = new rapier.EventQueue(true).raw
    this.upright = RotationOps.intoRaw(RotationOps.identity())
    this.vectors = [VectorOps.intoRaw(VectorOps.zeros()), VectorOps.intoRaw(VectorOps.zeros())]
  }

  /** A vector to pass to Rapier, good until the next that takes its `slot`. */
  vector(value: ReadonlyVec3, slot: 0 | 1 = 0): RawVector {
    const vector = this.vectors[slot]
    vector.x = value[0]
    vector.y = value[1]
    vector.z = value[2]
    return vector
  }

  step(gravity: ReadonlyVec3): void {
    const { world } = this
    world.physicsPipeline.raw.stepWithEvents(
      this.vector(gravity),
      world.integrationParameters.raw,
      world.islands.raw,
      this.broadPhase,
      this.narrowPhase,
      this.bodies,
      this.colliders,
      world.softBodies.raw,
      world.impulseJoints.raw,
      world.multibodyJoints.raw,
      world.ccdSolver.raw,
      this.events,
      NO_CALLBACK,
      NO_CALLBACK,
      NO_CALLBACK,
    )
  }

  /** A collider that reports its contacts. The caller keeps `shape`, and is to place it. */
  addCollider(shape: RawShape, body: number | null): number {
    const { rapier, world } = this
    const description = rapier.ColliderDesc.ball(1)
      .setActiveEvents(rapier.ActiveEvents.COLLISION_EVENTS)
      .setRestitutionCombineRule(rapier.CoefficientCombineRule.Max)
    const { handle } = world.colliders.createCollider(world.bodies, description, body as number)
    this.colliders.coSetShape(handle, shape)
    return handle
  }

  /** It may have gone with its body already. */
  removeCollider(handle: number): void {
    const { islands, softBodies } = this.world
    if (this.colliders.contains(handle)) this.colliders.remove(handle, islands.raw, this.bodies, softBodies.raw, true)
  }

  removeBody(handle: number): void {
    const { islands, softBodies, impulseJoints, multibodyJoints } = this.world
    this.bodies.remove(handle, islands.raw, this.colliders, softBodies.raw, impulseJoints.raw, multibodyJoints.raw)
  }

  free(): void {
    for (const each of [this.world, this.events, this.upright, ...this.vectors]) each.free()
  }
}
