import type { Entity, Vec3 } from '../../ecs/schema.ts'

/** Two colliders, of which `a` has the lower id. */
export interface ContactEvent {
  readonly a: Entity
  readonly b: Entity
  /** The body or character that `a` belongs to; with none, `a` itself. */
  readonly bodyA: Entity
  readonly bodyB: Entity
}

/** The payload of `contact.begin`. Both sides are alive as it is sent. */
export interface ContactBeginEvent extends ContactEvent {
  /** The middle of where they touch, in the world. */
  readonly point: Vec3
  /** Of unit length, from `a` towards `b`. */
  readonly normal: Vec3
  /** What pushed them apart in this step, in newton seconds. 0 unless one is dynamic. */
  readonly impulse: number
  /** At which their bodies were closing along the normal, in metres per second. */
  readonly speed: number
}

/**
 * What has become of one side of a contact. If `'removed'`, it is alive but has no `Collider`. If `'despawned'`, its id
 * may be another entity's by now.
 */
export type ContactStatus = 'present' | 'removed' | 'despawned'

/** The payload of `contact.end`. */
export interface ContactEndEvent extends ContactEvent {
  readonly statusA: ContactStatus
  readonly statusB: ContactStatus
}

declare module '../../ecs/event-types.ts' {
  interface BuiltInEvents {
    'contact.begin': ContactBeginEvent
    'contact.end': ContactEndEvent
  }
}
