import type { StepReader } from './reader.ts'
import type { StepDefinition } from './step-definition.ts'
import type { Sequence } from './steps.ts'
import type { Cursor, Plan, Timeline } from './timeline.ts'

/** The place of a step in a sequence that is being compiled. */
export interface Site {
  readonly read: StepReader
  /** Compiles the list under `key`. What it needs beyond `given`, the step needs too. */
  nested(key: string, sequence: Sequence | string, given?: readonly string[]): Timeline
  /** Lists what a task of the step will work from, so that a saved task can find it again. */
  plans(plan: Plan): void
  /** Says that the step sets a parameter. */
  gives(name: string): void
  /** Says that the step may outlast its instant. */
  takesTime(): void
  /** Says that the step waits for an event. */
  waits(): void
}

/** How a kind of step is compiled. Unlike a `StepDefinition`, it can start tasks, and it runs in a skipping warp too. */
export interface Builder<Fields> {
  readonly keys: readonly (keyof Fields & string)[]
  build(step: Readonly<Fields>, site: Site): (cursor: Cursor) => void
}

export function effect<Fields>(definition: StepDefinition<Fields>): Builder<Fields> {
  return {
    keys: definition.keys,
    build(step, { read }) {
      const run = definition.prepare(step, read)
      return ({ player }) => {
        if (!player.skipping) run(player.context)
      }
    },
  }
}
