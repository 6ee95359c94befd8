import { ColonnadeError, checkName, show } from './errors.ts'

/** Names a value of which each world has one: the score, the settings, the level. */
export interface Resource<Value> {
  readonly name: string
  /** Makes the value the first time that a world is asked for it. Without it, call `world.setResource` first. */
  readonly create?: () => Value
}

export function defineResource<Value>(name: string, create?: () => Value): Resource<Value> {
  return { name: checkName('A resource', name), create }
}

export function checkResource(resource: Resource<unknown>): void {
  if (typeof resource === 'object' && typeof resource?.name === 'string') return
  throw new ColonnadeError('INVALID_ARGUMENT', `Expected a resource made by defineResource; got ${show(resource)}.`)
}
