import { type QueryTerm, registerQuery } from 'bitecs'
import type { EntityListener } from './entities.ts'
import type { Entity } from './schema.ts'

const ignore = () => {}

/**
 * Has bitecs call `add` and `remove` as entities come to match `term` and cease to. `marks` must be above 0 from the one
 * call to the other. Returns the entities that match already.
 *
 * `observe` would do, but its query lists the members a second time, keeps those that have left until someone commits
 * them, and doubles the cost of a despawn. This one keeps no list. Its term stands twice, so that no game is handed it.
 */
export function followMembers(
  world: object,
  term: QueryTerm,
  marks: ArrayLike<number>,
  add: EntityListener,
  remove: EntityListener,
): Entity[] {
  const query = registerQuery(world, [term, term])
  Object.assign(query, { has: (entity: Entity) => marks[entity] > 0, add })
  Object.assign(query.toRemove, { has: () => false, add: remove, remove: ignore })
  query.addObservable.notify = query.removeObservable.notify = ignore
  return [...query.dense]
}
