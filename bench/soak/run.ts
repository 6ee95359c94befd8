import type { Sample } from './growth.ts'

/** What the soak of one game came to. */
export interface Run {
  /** One for each round. */
  readonly samples: Sample[]
  /** The screen on which each round ended: `playing` if its time was up. */
  readonly endings: string[]
  /** Of game time. */
  seconds: number
  readonly errors: string[]
}
