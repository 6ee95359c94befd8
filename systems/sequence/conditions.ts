import { ColonnadeError, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import type { StepReader } from './reader.ts'
import type { Condition, StepContext } from './steps.ts'

export function readCondition(condition: Condition, read: StepReader): (context: StepContext) => boolean {
  if (typeof condition === 'function') return condition
  const subject = ['exists', 'param', 'count'].find((key) => key in Object(condition))
  if (subject === undefined) {
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `A condition is a function, or has "param", "count" or "exists"; got ${show(condition)}.`,
    )
  }
  if ('exists' in condition) {
    checkOptions('A condition', condition, ['exists'])
    const target = read.target(condition.exists, true)
    return (context) => target(context) !== null
  }

  checkOptions('A condition', condition, [subject, 'equals', 'above', 'below'])
  const measure =
    'param' in condition ? read.value<unknown>({ param: condition.param }) : counter(condition.count, read)
  const { equals, above, below } = condition
  const tests: ((value: unknown) => boolean)[] = []
  if (equals !== undefined) tests.push((value) => value === equals)
  if (above !== undefined) tests.push((value) => (value as number) > above)
  if (below !== undefined) tests.push((value) => (value as number) < below)
  if (tests.length === 0) tests.push(Boolean)
  checkNumber('"above"', above ?? 0)
  checkNumber('"below"', below ?? 0)
  return (context) => {
    const value = measure(context)
    return tests.every((test) => test(value))
  }
}

function counter(given: Parameters<StepReader['component']>[0], read: StepReader): () => number {
  const component = read.component(given)
  return () => read.world.count(component)
}
