import type { Pass } from './pass.ts'
import type { NamedTarget } from './target.ts'

/** A pass in its place, with its targets looked up. */
export interface Step {
  readonly pass: Pass
  /** It does what the fixed passes would do anyway, and so is no reason to leave them. */
  readonly isRoutine: boolean
  enabled: boolean
  /** In the view that is being drawn. */
  runs: boolean
  reads: readonly NamedTarget[]
  /** For each of `reads`, whether the view that is being drawn needs it. */
  readonly needed: boolean[]
  /** With any depth last. */
  writes: readonly NamedTarget[]
  /** Those that it brings. */
  own: readonly NamedTarget[]
}
