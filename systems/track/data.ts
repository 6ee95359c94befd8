import type { EntityRef } from '../../ecs/entities.ts'

/** A pose as a function of time, in plain JSON. What a track does not set, position or rotation, is left alone. */
export type TrackData = { readonly version?: 1 } & (
  | PoseTrack
  | SplineTrack
  | OrbitTrack
  | SpinTrack
  | LookAtTrack
  | FollowTrack
  | ShiftTrack
  | RelativeTrack
  | CombineTrack
)

/** An entity, by its `Name` or by a reference from `world.ref`. */
export type TrackTarget = string | EntityRef

/** A track inside another. A point `[x, y, z]` is short for a `pose` there, and an entity for following it. */
export type TrackPart = TrackData | TrackTarget | readonly number[]

/** Stays put. */
export interface PoseTrack {
  readonly type: 'pose'
  readonly position?: readonly number[]
  readonly rotation?: readonly number[]
}

/** A smooth path through keys. */
export interface SplineTrack {
  readonly type: 'spline'
  /** A bare point is a key with only a position. */
  readonly keys: readonly (SplineKey | readonly number[])[]
  /** A closed spline returns to its first key and repeats; an open one waits at its ends. */
  readonly closed?: boolean
  /** Seconds from end to end, or for a lap. By default, one for each step between keys that have no times. */
  readonly duration?: number
  /** Covers equal distances in equal times. The keys must have no times. */
  readonly constantSpeed?: boolean
  /** Turns -Z along the path. The keys must have no rotations. */
  readonly facing?: 'path'
  /** For `facing`. Default +Y. */
  readonly up?: readonly number[]
}

/** If one key of a spline has a `time` or a `rotation`, all must. */
export interface SplineKey {
  readonly position: readonly number[]
  readonly rotation?: readonly number[]
  readonly time?: number
}

/** Circles anticlockwise, as seen from the tip of the axis. About +Y, it starts at +Z. */
export interface OrbitTrack {
  readonly type: 'orbit'
  readonly radius: number
  /** Seconds for a lap; negative to go the other way. */
  readonly period: number
  /** Only its position counts. Default the origin. */
  readonly center?: TrackPart
  /** Default +Y. */
  readonly axis?: readonly number[]
  /** Where to turn -Z. */
  readonly facing?: 'path' | 'center'
}

/** Turns on the spot, anticlockwise as seen from the tip of the axis. */
export interface SpinTrack {
  readonly type: 'spin'
  /** Seconds for a turn; negative to go the other way. */
  readonly period: number
  /** Default +Y. */
  readonly axis?: readonly number[]
}

/** Turns -Z towards a point, an entity or the position of another track. */
export interface LookAtTrack {
  readonly type: 'lookAt'
  readonly target: TrackPart
  /** Where to be. By default, it stays where it is. */
  readonly from?: TrackPart
  /** Default +Y. */
  readonly up?: readonly number[]
}

/** Keeps to another entity, rigidly. The target's scale never counts. */
export interface FollowTrack {
  readonly type: 'follow'
  readonly target: TrackTarget
  /** In metres from the target. */
  readonly offset?: readonly number[]
  /** With `'target'`, the default, the offset and the follower turn with the target; with `'world'`, neither does. */
  readonly space?: 'target' | 'world'
}

/** Plays `track` at `time * scale + offset`. */
export interface ShiftTrack {
  readonly type: 'shift'
  readonly track: TrackPart
  readonly offset?: number
  readonly scale?: number
}

/** Plays `track` as if it were a child of `to`. */
export interface RelativeTrack {
  readonly type: 'relative'
  readonly track: TrackPart
  readonly to: TrackPart
}

/** Takes its position from one track and its rotation from another. */
export interface CombineTrack {
  readonly type: 'combine'
  readonly position: TrackPart
  readonly rotation: TrackPart
}
