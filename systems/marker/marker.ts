import { defineComponent } from '../../ecs/component.ts'
import { checkName } from '../../ecs/errors.ts'
import { type Entity, handle } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Transform } from '../transform/components.ts'

/** What a level says about a place, such as `{ spawn: 'orc', count: 3 }`. */
export type MarkerKeys = Readonly<Record<string, string | number | boolean>>

/** A place in a level that means something to game code. The engine does nothing with it. */
export const Marker = /* @__PURE__ */ defineComponent(
  'Marker',
  { keys: /* @__PURE__ */ handle('a plain object of strings, finite numbers and booleans', areKeys) },
  { defaults: { keys: /* @__PURE__ */ Object.freeze({}) }, requires: [Transform] },
)

/** A new list of the markers that have `key`, with `value` if one is given, in ascending order. */
export function findMarkers(world: World, key: string, value?: MarkerKeys[string]): Entity[] {
  checkName("A marker's key", key)
  const column = world.store(Marker).keys
  return world.query(Marker).filter((entity) => {
    const keys = column.get(entity)
    return keys !== null && Object.hasOwn(keys, key) && (value === undefined || keys[key] === value)
  })
}

function areKeys(keys: unknown): keys is MarkerKeys {
  if (typeof keys !== 'object' || keys === null) return false
  if (![Object.prototype, null].includes(Object.getPrototypeOf(keys))) return false
  return Object.values(keys).every((value) => ['string', 'boolean'].includes(typeof value) || Number.isFinite(value))
}
