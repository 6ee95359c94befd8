import { vec3 } from 'gl-matrix'
import type { Vec3 } from '../../../ecs/schema.ts'
import { take } from '../poses.ts'
import type { Solver } from '../solver.ts'
import type { Probe } from './probe.ts'

/** In newtons for each kilogram. A character pushes what it could lift, and climbs onto the rest. */
const WEIGHT = 10

/** What a character does to the dynamic bodies that it walks into. */
export class Shover {
  /** The velocity that the character wants. */
  readonly wish: Vec3 = [0, 0, 0]
  strength = 0
  private readonly solver: Solver
  private readonly probe: Probe
  private readonly direction: Vec3 = [0, 0, 0]
  private readonly point: Vec3 = [0, 0, 0]
  private readonly vector: Vec3 = [0, 0, 0]

  constructor(solver: Solver, probe: Probe) {
    this.solver = solver
    this.probe = probe
  }

  /** Whether what the probe has met is to be pushed aside rather than stepped on. */
  isLight(): boolean {
    const body = this.dynamicBody()
    return body !== undefined && this.solver.bodies.rbMass(body) * WEIGHT <= this.strength
  }

  /** Brings what the probe has met up to the character's speed, as far as strength allows. */
  shove(): void {
    const { solver, probe, direction, point, vector } = this
    const { bodies, answer } = solver
    const body = this.dynamicBody()
    if (body === undefined) return
    vec3.normalize(direction, vec3.set(direction, -probe.normal[0], 0, -probe.normal[2]))
    // At the height of its centre of mass, so that a crate slides and turns, and does not topple.
    bodies.rbWorldCom(body, answer)
    vec3.set(point, probe.point[0], answer[1], probe.point[2])
    const lever = (point[2] - answer[2]) * direction[0] - (point[0] - answer[0]) * direction[2]
    bodies.rbVelocityAtPoint(body, solver.vector(point), answer)
    const lacking = vec3.dot(this.wish, direction) - vec3.dot(take(vector, answer, 0), direction)
    if (lacking <= 0) return
    // The upper triangle of a matrix, row by row: this wants the middle of it.
    bodies.rbEffectiveWorldInvInertia(body, answer)
    const needed = lacking / (bodies.rbInvMass(body) + lever * lever * answer[3])
    vec3.scale(vector, direction, Math.min(needed, this.strength * solver.world.timestep))
    bodies.rbApplyImpulseAtPoint(body, solver.vector(vector), solver.vector(point, 1), this.strength > 0)
  }

  private dynamicBody(): number | undefined {
    const body = this.solver.colliders.coParent(this.probe.handle as number)
    return body !== undefined && this.solver.bodies.rbIsDynamic(body) ? body : undefined
  }
}
