import type { Entity, Vec3 } from '../../ecs/schema.ts'
import type { Bodies } from './bodies.ts'
import { DYNAMIC } from './fields.ts'
import { take } from './poses.ts'
import { BODY } from './rows.ts'
import type { Solver } from './solver.ts'

// The kinds of push, which saves hold.
export const IMPULSE = 0
export const IMPULSE_AT_POINT = 1
export const ANGULAR_IMPULSE = 2
export const FORCE = 3
export const FORCE_AT_POINT = 4
export const TORQUE = 5

// | entity | generation | kind | vector x y z | point x y z |
export const PUSH_LENGTH = 9
const VECTOR = 3
const POINT = 6
const NO_POINT = [0, 0, 0]

/** The forces and impulses that wait for the next step. Their bodies may not be in Rapier until then. */
export class Pushes {
  private rows = new Float64Array(16 * PUSH_LENGTH)
  private length = 0
  private readonly vector: Vec3 = [0, 0, 0]

  add(entity: Entity, generation: number, kind: number, vector: ArrayLike<number>, point?: ArrayLike<number>): void {
    if (this.length === this.rows.length) this.restore(this.rows)
    const { rows, length } = this
    rows[length] = entity
    rows[length + 1] = generation
    rows[length + 2] = kind
    rows.set(vector, length + VECTOR)
    rows.set(point ?? NO_POINT, length + POINT)
    this.length += PUSH_LENGTH
  }

  apply(solver: Solver, links: Bodies['links']): void {
    const { rows } = this
    const { bodies } = solver
    for (let at = 0; at < this.length; at += PUSH_LENGTH) {
      const handle = this.handleAt(at, links)
      if (handle === null) continue
      const kind = rows[at + 2]
      const vector = solver.vector(take(this.vector, rows, at + VECTOR))
      if (kind === IMPULSE) bodies.rbApplyImpulse(handle, vector, true)
      else if (kind === ANGULAR_IMPULSE) bodies.rbApplyTorqueImpulse(handle, vector, true)
      else if (kind === FORCE) bodies.rbAddForce(handle, vector, true)
      else if (kind === TORQUE) bodies.rbAddTorque(handle, vector, true)
      else {
        const point = solver.vector(take(this.vector, rows, at + POINT), 1)
        if (kind === IMPULSE_AT_POINT) bodies.rbApplyImpulseAtPoint(handle, vector, point, true)
        else bodies.rbAddForceAtPoint(handle, vector, point, true)
      }
    }
  }

  /** After the step: Rapier would keep a force up for ever. */
  release({ bodies }: Solver, links: Bodies['links']): void {
    for (let at = 0; at < this.length; at += PUSH_LENGTH) {
      const handle = this.rows[at + 2] >= FORCE ? this.handleAt(at, links) : null
      if (handle === null) continue
      bodies.rbResetForces(handle, false)
      bodies.rbResetTorques(handle, false)
    }
    this.clear()
  }

  clear(): void {
    this.length = 0
  }

  save(): Float64Array {
    return this.rows.slice(0, this.length)
  }

  /** Leaves room for as many again. */
  restore(rows: Float64Array): void {
    this.rows = new Float64Array(2 * rows.length + PUSH_LENGTH)
    this.rows.set(rows)
    this.length = rows.length
  }

  private handleAt(at: number, links: Bodies['links']): number | null {
    const link = links[this.rows[at] | 0]
    const isFree = link?.generation === this.rows[at + 1] && link.told[BODY.kind] === DYNAMIC && !link.told[BODY.held]
    return isFree ? link.handle : null
  }
}
