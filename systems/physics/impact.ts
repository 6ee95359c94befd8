import { vec3 } from 'gl-matrix'
import type { Entity, Vec3 } from '../../ecs/schema.ts'
import type { Columns } from './columns.ts'
import type { ContactBeginEvent, ContactEvent } from './events.ts'
import { take } from './poses.ts'
import type { Solver } from './solver.ts'

/** Describes a contact that has just begun, from pairs of handles: a's, then b's. The columns must predate the step. */
export function describeImpact(
  columns: Columns,
  { narrowPhase, bodies, answer }: Solver,
  { a, b, bodyA, bodyB }: ContactEvent,
  handles: readonly number[],
): ContactBeginEvent {
  const point: Vec3 = [0, 0, 0]
  const normal: Vec3 = [0, 0, 0]
  const vector: Vec3 = [0, 0, 0]
  let points = 0
  let impulse = 0
  for (let at = 0; at < handles.length; at += 2) {
    const pair = narrowPhase.contact_pair(handles[at], handles[at + 1])
    for (let index = 0; pair && index < pair.numContactManifolds(); index++) {
      const manifold = pair.contactManifold(index)
      if (!manifold) continue
      const count = manifold.num_solver_contacts()
      for (let each = 0; each < count; each++) {
        manifold.solver_contact_point(bodies, each, answer)
        vec3.add(point, point, take(vector, answer, 0))
      }
      points += count
      for (let each = 0; each < manifold.num_contacts(); each++) impulse += manifold.contact_impulse(each)
      manifold.normal(answer)
      vec3.scaleAndAdd(normal, normal, take(vector, answer, 0), pair.collider1() === handles[at] ? count : -count)
      manifold.free()
    }
    pair?.free()
  }
  vec3.scale(point, point, 1 / Math.max(points, 1))
  vec3.normalize(normal, normal)
  const speed = Math.max(0, speedAlong(columns, bodyA, normal) - speedAlong(columns, bodyB, normal))
  return { a, b, bodyA, bodyB, point, normal, impulse, speed }
}

function speedAlong({ body, character }: Columns, entity: Entity, direction: Vec3): number {
  const part = character.present[entity] ? character : body
  if (!part.present[entity]) return 0
  const { x, y, z } = part.store.velocity
  return x[entity] * direction[0] + y[entity] * direction[1] + z[entity] * direction[2]
}
