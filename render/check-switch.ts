import { ColonnadeError, show } from '../ecs/errors.ts'

/** Returns `value` if it is a boolean. The string 'false' would otherwise turn an option on. */
export function checkSwitch(label: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value
  throw new ColonnadeError('INVALID_ARGUMENT', `${label} must be true or false; got ${show(value)}.`)
}
