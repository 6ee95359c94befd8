import type { Entity } from '../../ecs/schema.ts'
import type { Colliders } from './colliders.ts'
import type { Columns } from './columns.ts'
import type { ContactBeginEvent, ContactStatus } from './events.ts'
import { describeImpact } from './impact.ts'
import type { Link } from './links.ts'
import { COLLIDER } from './rows.ts'
import type { Solver } from './solver.ts'

/** A saved contact, in order. */
const FIELDS = ['a', 'b', 'generationA', 'generationB', 'bodyA', 'bodyB', 'pairs'] as const
export const CONTACT_LENGTH = 7

/** `pairs` counts those of Rapier that touch: there may be several where a side is a terrain. */
interface Contact extends Record<(typeof FIELDS)[number], number> {
  /** Until it is announced: the handles of those pairs. */
  handles: number[] | null
  impact: ContactBeginEvent | null
}

/** Knows which colliders touch, and tells the event tree. It outlives Rapier's world, so a load repeats no event. */
export class Contacts {
  private readonly columns: Columns
  private readonly known = new Map<number, Contact>()
  /** Those that may have begun or ended in this step. */
  private readonly changed = new Set<Contact>()
  private colliders: Colliders | null = null

  constructor(columns: Columns) {
    this.columns = columns
  }

  has(a: Entity, b: Entity): boolean {
    const contact = this.known.get(keyOf(a, b))
    return contact !== undefined && this.isIntact(contact)
  }

  /** Takes in what a step found, before its outcome is written to the columns. */
  gather(solver: Solver, colliders: Colliders): void {
    const { removed } = colliders
    if (removed.size > 0) {
      for (const contact of this.known.values())
        if (removed.has(contact.a) || removed.has(contact.b)) this.doubt(contact)
    }
    this.colliders = colliders
    solver.events.drainCollisionEvents(this.hear)
    if (this.changed.size === 0 || this.columns.app.events.find('contact.begin').order.length === 0) return
    for (const contact of this.changed) {
      if (contact.handles) contact.impact = describeImpact(this.columns, solver, contact, contact.handles)
    }
  }

  /** Sends ends, then begins. Handlers may change the world. */
  announce(): void {
    if (this.changed.size === 0) return
    const { events } = this.columns.app
    const changed = [...this.changed].sort((first, second) => first.a - second.a || first.b - second.b)
    this.changed.clear()
    for (const contact of changed) {
      if (contact.pairs > 0) continue
      if (!contact.handles && this.isStoodOn(contact)) {
        this.changed.add(contact)
        continue
      }
      this.forget(contact)
      if (contact.handles) continue
      const { a, b, bodyA, bodyB } = contact
      const statusA = this.statusOf(a, contact.generationA)
      events.notify('contact.end', { a, b, bodyA, bodyB, statusA, statusB: this.statusOf(b, contact.generationB) })
    }
    for (const contact of changed) {
      const { pairs, handles, impact } = contact
      contact.handles = contact.impact = null
      if (pairs === 0 || !handles) continue
      // One that an earlier handler has ended never begins, and so gets no end either.
      if (!this.isIntact(contact)) this.forget(contact)
      else if (impact) events.notify('contact.begin', impact)
    }
  }

  save(): Int32Array {
    return Int32Array.from([...this.known.values()].flatMap((contact) => FIELDS.map((field) => contact[field])))
  }

  /** Unless Rapier's world `isExact`, it will find these again, and any that it does not have ended. */
  restore(words: Int32Array, isExact: boolean): void {
    this.known.clear()
    this.changed.clear()
    for (let at = 0; at < words.length; at += CONTACT_LENGTH) {
      const [a, b, generationA, generationB, bodyA, bodyB, pairs] = words.subarray(at)
      const contact = { a, b, generationA, generationB, bodyA, bodyB, pairs, handles: null, impact: null }
      this.known.set(keyOf(a, b), contact)
      if (!isExact || pairs === 0) this.doubt(contact)
    }
  }

  /** Rapier also tells of colliders that it no longer has. Those were dealt with as they went. */
  private readonly hear = (first: number, second: number, started: boolean): void => {
    const one = this.colliders?.linkOf.get(first)
    const other = this.colliders?.linkOf.get(second)
    if (!one || !other) return
    const isInOrder = one.entity < other.entity
    const contact = isInOrder ? this.between(one, other) : this.between(other, one)
    contact.pairs = Math.max(0, contact.pairs + (started ? 1 : -1))
    if (started) contact.handles?.push(isInOrder ? first : second, isInOrder ? second : first)
    this.changed.add(contact)
  }

  private between(first: Link, second: Link): Contact {
    const key = keyOf(first.entity, second.entity)
    const known = this.known.get(key)
    if (known?.generationA === first.generation && known.generationB === second.generation) return known
    const contact = {
      a: first.entity,
      b: second.entity,
      generationA: first.generation,
      generationB: second.generation,
      bodyA: first.told[COLLIDER.owner] | 0 || first.entity,
      bodyB: second.told[COLLIDER.owner] | 0 || second.entity,
      pairs: 0,
      handles: [],
      impact: null,
    }
    this.known.set(key, contact)
    return contact
  }

  private doubt(contact: Contact): void {
    contact.pairs = 0
    this.changed.add(contact)
  }

  /** By now its ids may have new holders, with a contact of their own. */
  private forget(contact: Contact): void {
    const key = keyOf(contact.a, contact.b)
    if (this.known.get(key) === contact) this.known.delete(key)
  }

  /** Rapier may lose a character's contact for a step as it crosses from one triangle to the next. */
  private isStoodOn(contact: Contact): boolean {
    const { a, b } = contact
    const { present, store } = this.columns.character
    const stands = (present[a] === 1 && store.ground.get(a) === b) || (present[b] === 1 && store.ground.get(b) === a)
    return stands && this.isIntact(contact)
  }

  private isIntact({ a, b, generationA, generationB }: Contact): boolean {
    return this.statusOf(a, generationA) === 'present' && this.statusOf(b, generationB) === 'present'
  }

  private statusOf(entity: Entity, generation: number): ContactStatus {
    if (this.columns.generations[entity] !== generation) return 'despawned'
    return this.columns.isCollider(entity) ? 'present' : 'removed'
  }
}

/** Ids have up to 22 bits. */
function keyOf(a: Entity, b: Entity): number {
  return Math.min(a, b) * 2 ** 22 + Math.max(a, b)
}
