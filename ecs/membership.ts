import { type QueryTerm, registerQuery } from 'bitecs'
import { type EntityListener, tell } from './entities.ts'
import type { Entity } from './schema.ts'

/**
 * As bitecs' `observe` with `onAdd` and `onRemove`, and returns the entities that match already. It registers the query
 * itself in order to replace two slow parts, which would be half the cost of every spawn and despawn.
 */
export function followMembers(
  world: object,
  term: QueryTerm,
  onAdd: EntityListener,
  onRemove: EntityListener,
): Entity[] {
  const query = registerQuery(world, [term])
  query.addObservable = observable(onAdd)
  query.removeObservable = observable(onRemove)
  // bitecs' test indexes an array with `undefined` for a stranger, and a despawn asks that of every query.
  for (const set of [query, query.toRemove]) {
    const { sparse, dense } = set
    set.has = (entity) => sparse[entity] !== undefined && dense[sparse[entity]] === entity
  }
  return [...query.dense]
}

/** bitecs' own copies its observers, and merges what they return, for each entity. */
function observable(first: EntityListener) {
  let listeners = [first]
  return {
    subscribe(listener: EntityListener) {
      listeners = [...listeners, listener]
      return () => {
        listeners = listeners.filter((other) => other !== listener)
      }
    },
    notify: (entity: Entity) => tell(listeners, entity),
  }
}
