import { ColonnadeError, checkName, show } from '../../ecs/errors.ts'
import type { Resource } from '../../ecs/resource.ts'
import type { World } from '../../ecs/world.ts'
import type { StepReader } from './reader.ts'
import type { StepContext, StepKinds } from './steps.ts'

/** A kind of step that does one thing, at one instant. */
export interface StepDefinition<Fields> {
  /** The keys that it takes, besides `do` and `at`. */
  readonly keys: readonly (keyof Fields & string)[]
  /** Called as a sequence is started. It checks and copies the step, and returns what to do when that is due. */
  prepare(step: Readonly<Fields>, read: StepReader): (context: StepContext) => void
}

export const AddedSteps: Resource<Map<string, StepDefinition<Record<string, unknown>>>> = {
  name: 'AddedSteps',
  create: () => new Map(),
  saved: false,
}

const BUILT_IN = ['call', 'tween', 'set', 'spawn', 'despawn', 'emit', 'wait', 'run', 'if', 'loop']

/** Teaches a world's sequences a new kind of step. List its fields in `StepKinds` first. */
export function defineStep<Kind extends keyof StepKinds>(
  world: World,
  kind: Kind,
  definition: StepDefinition<StepKinds[Kind]>,
): void {
  const added = world.resource(AddedSteps)
  if (BUILT_IN.includes(checkName('A kind of step', kind)) || added.has(kind)) {
    throw new ColonnadeError('INVALID_ARGUMENT', `There is a kind of step named ${show(kind)} already.`)
  }
  if (!Array.isArray(definition?.keys) || typeof definition.prepare !== 'function') {
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `The step ${show(kind)} needs a list of "keys" and a "prepare" function.`,
    )
  }
  added.set(kind, definition as StepDefinition<Record<string, unknown>>)
}
