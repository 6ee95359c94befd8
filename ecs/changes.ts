import { EntitySet, type Turn } from './entity-set.ts'
import type { Query, QueryWatcher } from './query.ts'
import type { Entity } from './schema.ts'

/** Who came to match a query, and who ceased to, over some stretch of time. */
export interface News {
  readonly added: EntitySet
  readonly removed: EntitySet
}

/** What one system hears about one query. */
export class Changes implements QueryWatcher {
  /** What the latest run was told. It stands still, whatever that run changes. */
  told: News
  /** What the next run will be told. */
  pending: News
  private readonly query: Query

  constructor(query: Query, slots: number, turn: Turn) {
    this.told = { added: new EntitySet(slots, turn), removed: new EntitySet(slots, turn) }
    this.pending = { added: new EntitySet(slots, turn), removed: new EntitySet(slots, turn) }
    this.query = query
    for (const entity of query.members.snapshot()) this.changed(entity, true)
    query.watchers.push(this)
  }

  changed(entity: Entity, member: boolean): void {
    const { added, removed } = this.pending
    if (member) added.toggle(entity, true)
    // An entity that came and went between two runs was never seen, so its going is no news.
    else if (!added.toggle(entity, false)) removed.toggle(entity, true)
  }

  /** Called as the system starts a run. */
  advance(): void {
    const old = this.told
    old.added.clear()
    old.removed.clear()
    this.told = this.pending
    this.pending = old
  }

  dispose(): void {
    this.query.watchers.splice(this.query.watchers.indexOf(this), 1)
  }
}
