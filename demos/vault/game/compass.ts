import { type Entity, type Quat, Transform, type World } from 'colonnade'

// A heading is in radians, anticlockwise from north. North is -Z, so heading h goes along (-sin h, -cos h).

export const headingOf = (x: number, z: number) => Math.atan2(-x, -z)

/** The shortest turn from one heading to another. */
export const turnBetween = (from: number, to: number) => Math.atan2(Math.sin(to - from), Math.cos(to - from))

export const turnOf = (heading: number): Quat => [0, Math.sin(heading / 2), 0, Math.cos(heading / 2)]

export const clamp = (value: number, limit: number) => Math.min(Math.max(value, -limit), limit)

/** For an entity that only ever turns about Y. */
export function face(world: World, entity: Entity, heading: number): void {
  const { rotation } = world.store(Transform)
  rotation.y[entity] = Math.sin(heading / 2)
  rotation.w[entity] = Math.cos(heading / 2)
}
