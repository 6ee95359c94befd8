import type { Entity, Store } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Interpolated, Transform } from '../../systems/transform/components.ts'

/** In seconds: an error falls to a twentieth in three of these. */
const FADE_TIME = 0.08
/** In metres: less than this is dropped, so that a corrected entity comes to rest exactly. */
const NEGLIGIBLE = 1e-5

/**
 * Hides corrections. Between fixed steps, a predicted position is off by what is left of its wrong guesses; that is
 * taken out while the predicted systems run, so they never see it.
 */
export class Smoothing {
  private readonly axes: readonly { position: Float32Array; error: Float64Array }[]
  private readonly interpolated: Store<typeof Interpolated.schema>
  private readonly kept: number

  constructor(world: World, fixedStep: number) {
    const { x, y, z } = world.store(Transform).position
    this.axes = [x, y, z].map((position) => ({ position, error: new Float64Array(position.length) }))
    this.interpolated = world.store(Interpolated)
    this.kept = Math.exp(-fixedStep / FADE_TIME)
  }

  takeOut(entity: Entity): void {
    for (const { position, error } of this.axes) position[entity] -= error[entity]
  }

  putBack(entity: Entity): void {
    for (const { position, error } of this.axes) {
      error[entity] = Math.abs(error[entity]) > NEGLIGIBLE ? error[entity] * this.kept : 0
      position[entity] += error[entity]
    }
  }

  /** Called with 1 before a correction and with -1 after it, which adds the difference to the error. */
  measure(entity: Entity, sign: number): void {
    for (const { position, error } of this.axes) error[entity] += sign * position[entity]
  }

  /** For a jump that is meant. */
  forget(entity: Entity): void {
    for (const { error } of this.axes) error[entity] = 0
    this.interpolated.remembered[entity] = 0
  }
}
