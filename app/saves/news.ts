import { type AnyComponent, isComponent } from '../../ecs/component.ts'
import type { EntitySet } from '../../ecs/entity-set.ts'
import { checkSaved, fits, instanceOf, type Shape } from '../../ecs/plain-data.ts'
import type { Query, QueryFilter, QueryTerm } from '../../ecs/query.ts'
import { END_OF_FILTER, type Node } from '../../ecs/query-cache.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { SavedState } from '../../ecs/saved-state.ts'
import type { ScheduledSystem } from '../../ecs/scheduled-system.ts'
import { CACHING_SYSTEMS } from './features.ts'

/** What one system has yet to hear about one query. */
interface SavedNews {
  readonly system: string
  readonly terms: readonly QueryTerm[]
  readonly added: Uint32Array
  readonly removed: Uint32Array
}

/** What `added` and `removed` will tell systems: what they would have, and not what restoring has changed. */
export function savedNews(app: Runtime): SavedState<SavedNews[]> {
  const listeners = () => (app.systems.list() as ScheduledSystem[]).filter(followsSimulation)
  return {
    name: 'colonnade.news',
    role: 'cosmetic',
    save() {
      const termsOf = new Map(queriesUnder(app.world.registry.queries.root, [], null))
      return listeners().flatMap((system) =>
        Array.from(system.changesOf, ([query, { pending }]) => ({
          system: system.name,
          terms: termsOf.get(query) as QueryTerm[],
          added: Uint32Array.from(pending.added.snapshot()),
          removed: Uint32Array.from(pending.removed.snapshot()),
        })),
      )
    },
    check(data) {
      const filter: Shape = {
        match: (match: unknown) => match === 'any' || match === 'none',
        components: [isComponent],
      }
      const term: Shape = (value) => isComponent(value) || fits(value, filter)
      const ids: Shape = (list) =>
        fits(list, instanceOf(Uint32Array)) && (list as Uint32Array).every((id) => id < app.world.columnLength)
      checkSaved(fits(data, [{ system: 'string', terms: [term], added: ids, removed: ids }]), 'news for systems')
    },
    restore(data) {
      for (const system of listeners()) {
        // A query that it had yet to ask about gives all that match.
        for (const [query, { pending }] of system.changesOf) {
          refill(pending.added, query.members.snapshot())
          pending.removed.clear()
        }
        for (const { terms, added, removed } of data.filter((news) => news.system === system.name)) {
          const pending = system.news(terms)
          refill(pending.added, added)
          refill(pending.removed, removed)
        }
      }
    },
  }
}

function followsSimulation({ name, phase }: ScheduledSystem): boolean {
  return phase !== 'visibility' && phase !== 'render' && !CACHING_SYSTEMS.includes(name)
}

function refill(set: EntitySet, entities: Iterable<number>): void {
  set.clear()
  for (const entity of entities) set.toggle(entity, true)
}

/** Reads the terms of each query back from the path to it. `open` is the filter that the path is in the middle of. */
function* queriesUnder(node: Node, terms: QueryTerm[], open: QueryFilter | null): Generator<[Query, QueryTerm[]]> {
  if (node.query) yield [node.query, terms]
  for (const [step, child] of node.children) {
    if (open && step === END_OF_FILTER) yield* queriesUnder(child, [...terms, open], null)
    else if (open)
      yield* queriesUnder(child, terms, { ...open, components: [...open.components, step as AnyComponent] })
    else if (step === 'any' || step === 'none') yield* queriesUnder(child, terms, { match: step, components: [] })
    else yield* queriesUnder(child, [...terms, step as AnyComponent], null)
  }
}
