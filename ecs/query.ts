import type { AnyComponent } from './component.ts'
import type { Entities } from './entities.ts'
import { EntitySet, type Turn } from './entity-set.ts'
import { ColonnadeError } from './errors.ts'
import type { Entity } from './schema.ts'
import type { Table } from './table.ts'

/** A term of a query that `anyOf` or `noneOf` has made. */
export interface QueryFilter {
  readonly match: 'any' | 'none'
  readonly components: readonly AnyComponent[]
}

/** A component that entities must have, or a filter made by `anyOf` or `noneOf`. */
export type QueryTerm = AnyComponent | QueryFilter

/** Matches entities that have at least one of the components. */
export function anyOf(...components: AnyComponent[]): QueryFilter {
  if (components.length === 0) throw new ColonnadeError('INVALID_ARGUMENT', 'anyOf needs at least one component.')
  return { match: 'any', components }
}

/** Matches entities that have none of the components. */
export function noneOf(...components: AnyComponent[]): QueryFilter {
  return { match: 'none', components }
}

/** A query's terms in one form: an entity needs one table of each group in `some`, and none of `none`. */
export interface Pattern {
  readonly some: readonly (readonly Table[])[]
  readonly none: readonly Table[]
}

export interface QueryWatcher {
  changed(entity: Entity, member: boolean): void
}

/** The entities that match a pattern, kept up to date as components come and go. */
export class Query {
  readonly members: EntitySet
  readonly watchers: QueryWatcher[] = []
  private readonly some: readonly (readonly Uint8Array[])[]
  private readonly none: readonly Uint8Array[]
  private readonly generations: Uint32Array

  constructor({ some, none }: Pattern, entities: Entities, turn: Turn) {
    this.some = some.map((group) => group.map((table) => table.present))
    this.none = none.map((table) => table.present)
    this.generations = entities.generations
    this.members = new EntitySet(entities.generations.length, turn)
    for (let entity = 1; entity < entities.end; entity++) this.recheck(entity)
  }

  recheck(entity: Entity): void {
    const member = this.matches(entity)
    if (!this.members.toggle(entity, member)) return
    for (const watcher of this.watchers) watcher.changed(entity, member)
  }

  private matches(entity: Entity): boolean {
    if (this.generations[entity] === 0 || hasAny(this.none, entity)) return false
    for (const group of this.some) {
      if (!hasAny(group, entity)) return false
    }
    return true
  }
}

function hasAny(presences: readonly Uint8Array[], entity: Entity): boolean {
  for (const present of presences) {
    if (present[entity] !== 0) return true
  }
  return false
}
