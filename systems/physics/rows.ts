// What links remember. Each row starts with a pose, as in poses.ts.

import { Link } from './links.ts'
import { POSE_END, SCALE } from './poses.ts'

/** Raise it with any change to these rows, or to how Rapier is set up: saves then go without their exact part. */
export const ROWS_VERSION = 1

/** A kind of body, after those of `Body.type`. */
export const CHARACTER = 3

/** The pose is in the world. */
export const BODY = {
  velocity: POSE_END,
  angularVelocity: 13,
  sleeping: 16,
  // Rapier takes these two only as it makes a body.
  kind: 17,
  canSleep: 18,
  mass: 19,
  damping: 20,
  angularDamping: 21,
  gravityScale: 22,
  lockRotation: 23,
  ccd: 24,
  // The rest comes from its colliders.
  /** How far they extend from its origin. */
  reach: 25,
  /** 1 while it is held still because one of them is refused. */
  held: 26,
  length: 27,
} as const

/** The pose is relative to the owner, if there is one. */
export const COLLIDER = {
  /** In place of the scale: half the sides of a box; a radius and half a height; or the scale of a geometry. */
  extents: SCALE,
  shape: POSE_END,
  /** Of the geometry. For a terrain, the size of its cells. */
  digest: 11,
  friction: 12,
  bounce: 13,
  density: 14,
  groups: 15,
  owner: 16,
  /** -1 for none. */
  ownerHandle: 17,
  length: 18,
} as const

export class BodyLink extends Link {
  // These say something only within a step, and so are not saved.
  isNew = false
  /** Whether game code has changed it. */
  isChanged = false
  /** Its pose as the step began, once a character has stood on it. */
  earlier: Float64Array | null = null
}
