import type { AnyComponent } from './component.ts'
import type { Entities } from './entities.ts'
import type { Turn } from './entity-set.ts'
import { Query, type QueryFilter, type QueryTerm } from './query.ts'
import type { Table } from './table.ts'

/** A trie over terms, so that finding a query builds no key. */
export class Node {
  query: Query | undefined
  /** @internal @friend */
  readonly children = new Map<unknown, Node>()

  child(step: unknown): Node {
    let child = this.children.get(step)
    if (!child) {
      child = new Node()
      this.children.set(step, child)
    }
    return child
  }
}

export const END_OF_FILTER = ')'

/** Finds the one query that stands for a list of terms. */
export class QueryCache {
  readonly all: Query[] = []
  /** The queries that an entity without components matches. */
  readonly unconditional: Query[] = []
  /** @internal @friend */
  readonly root = new Node()
  private readonly entities: Entities
  private readonly turn: Turn
  private readonly tableOf: (component: AnyComponent) => Table

  constructor(entities: Entities, turn: Turn, tableOf: (component: AnyComponent) => Table) {
    this.entities = entities
    this.turn = turn
    this.tableOf = tableOf
  }

  find(terms: readonly QueryTerm[]): Query {
    let node = this.root
    for (let index = 0; index < terms.length; index++) {
      const term = terms[index]
      if (isFilter(term)) {
        node = node.child(term.match)
        for (const component of term.components) node = node.child(component)
        node = node.child(END_OF_FILTER)
      } else {
        if (typeof term !== 'function') this.tableOf(term) // throws, before the trie takes a step that is no component
        node = node.child(term)
      }
    }
    node.query ??= this.create(terms)
    return node.query
  }

  private create(terms: readonly QueryTerm[]): Query {
    const some: Table[][] = []
    const none: Table[] = []
    for (const term of terms) {
      const tables = (isFilter(term) ? term.components : [term]).map(this.tableOf)
      if (isFilter(term) && term.match === 'none') none.push(...tables)
      else some.push(tables)
    }
    const query = new Query({ some, none }, this.entities, this.turn)
    for (const table of new Set([...some.flat(), ...none])) table.queries.push(query)
    if (some.length === 0) this.unconditional.push(query)
    this.all.push(query)
    return query
  }
}

function isFilter(term: QueryTerm): term is QueryFilter {
  return typeof term === 'object' && term !== null && 'match' in term
}
