import { EntitySet, type Turn } from './entity-set.ts'
import type { Query, QueryWatcher } from './query.ts'
import type { Entity } from './schema.ts'

/** What one system has yet to hear about one query: who came and who went between its last run and this one. */
export class Changes implements QueryWatcher {
  added: EntitySet
  removed: EntitySet
  private nextAdded: EntitySet
  private nextRemoved: EntitySet
  private readonly query: Query

  constructor(query: Query, slots: number, turn: Turn) {
    this.added = new EntitySet(slots, turn)
    this.removed = new EntitySet(slots, turn)
    this.nextAdded = new EntitySet(slots, turn)
    this.nextRemoved = new EntitySet(slots, turn)
    this.query = query
    for (const entity of query.members.snapshot()) this.added.toggle(entity, true)
    query.watchers.push(this)
  }

  changed(entity: Entity, member: boolean): void {
    if (member) this.nextAdded.toggle(entity, true)
    // An entity that came and went between two runs was never seen, so its going is no news.
    else if (!this.nextAdded.toggle(entity, false)) this.nextRemoved.toggle(entity, true)
  }

  /** Called as the system starts a run. */
  advance(): void {
    const { added, removed } = this
    added.clear()
    removed.clear()
    this.added = this.nextAdded
    this.removed = this.nextRemoved
    this.nextAdded = added
    this.nextRemoved = removed
  }

  dispose(): void {
    this.query.watchers.splice(this.query.watchers.indexOf(this), 1)
  }
}
