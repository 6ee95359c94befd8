import { ColonnadeError, checkName, checkOptions, show } from './errors.ts'

/** Names a value of which each world has one: the score, the settings, the level. */
export interface Resource<Value> {
  readonly name: string
  /** Makes the value the first time that a world is asked for it. Without it, call `world.setResource` first. */
  readonly create?: () => Value
  /** With `false`, saves go without it. Otherwise they ask that it be kept, as by `keepResource`. */
  readonly saved?: boolean
}

/** Give `saved: false` to one that saves are to go without, such as a cache or a setting. */
export function defineResource<Value>(
  name: string,
  create?: () => Value,
  options: { saved?: boolean } = {},
): Resource<Value> {
  const label = `The resource ${show(checkName('A resource', name))}`
  checkOptions(label, options, ['saved'])
  const { saved = true } = options
  if (typeof saved !== 'boolean')
    throw new ColonnadeError('INVALID_ARGUMENT', `${label}: "saved" must be true or false; got ${show(saved)}.`)
  return { name, create, saved }
}

export function checkResource(resource: Resource<unknown>): void {
  if (typeof resource === 'object' && typeof resource?.name === 'string') return
  throw new ColonnadeError('INVALID_ARGUMENT', `Expected a resource made by defineResource; got ${show(resource)}.`)
}
