import type { Vec3 } from '../../ecs/schema.ts'
import type { TrackTarget } from './data.ts'
import type { Field } from './field.ts'
import type { Pose } from './pose.ts'

/** A compiled track. It overwrites the parts of `pose` that it sets, and keeps nothing from one call to the next. */
export type Sampler = (pose: Pose, context: SampleContext) => void

/** When and where a track is played. A sampler may change these for its parts, and then puts them back. */
export interface SampleContext {
  /** A field, since V8 would box a fractional argument in each call. */
  time: number
  /** The space that the pose is in, relative to the parent of the tracked entity. */
  frame: Pose
  /** Writes the pose of a link, relative to the parent of the tracked entity. */
  locate(out: Pose, link: Link): void
}

/** A place that is fixed to an entity. */
export interface Link {
  readonly target: TrackTarget
  readonly offset: Vec3
  /** Whether the offset turns with the target. */
  readonly turns: boolean
}

/** One type of track. */
export interface TrackKind {
  /** Besides `type`. */
  readonly fields: readonly string[]
  compile(data: Field, compiler: Compiler): Sampler
}

export interface Compiler {
  /** Compiles a track within the track. */
  part(data: Field): Sampler
  /** Reads an entity, and notes that the track depends on it. */
  target(data: Field): TrackTarget
}
