import type { Entity, HandleColumn } from './schema.ts'

/** Interns the values of one field, and forgets each when its last user lets go. */
export class Handles<Value> implements HandleColumn<Value> {
  readonly ids: Uint32Array
  readonly values: Value[]
  private readonly idOf = new Map<Value, number>()
  private readonly users = [0]
  private readonly freeIds: number[] = []
  private readonly listeners = new Set<(id: number) => void>()
  private readonly check: (value: unknown) => void
  private readonly written: (entity: Entity) => void

  constructor(ids: Uint32Array, empty: Value, check: (value: unknown) => void, written: (entity: Entity) => void) {
    this.ids = ids
    this.values = [empty]
    this.idOf.set(empty, 0)
    this.check = check
    this.written = written
  }

  get(entity: Entity): Value {
    return this.values[this.ids[entity]]
  }

  set(entity: Entity, value: Value): void {
    this.check(value)
    this.write(entity, value)
    this.written(entity)
  }

  watch(listener: (id: number) => void): () => void {
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }

  /** `set` for a value that is already checked. */
  write(entity: Entity, value: Value): void {
    const old = this.ids[entity]
    if (this.values[old] === value) return
    // Released first, so that there are never more ids than entities.
    if (old !== 0 && --this.users[old] === 0) this.release(old)
    const id = this.idOf.get(value) ?? this.intern(value)
    if (id !== 0) this.users[id]++
    this.ids[entity] = id
  }

  private intern(value: Value): number {
    const id = this.freeIds.pop() ?? this.values.length
    this.values[id] = value
    this.users[id] = 0
    this.idOf.set(value, id)
    for (const listener of this.listeners) listener(id)
    return id
  }

  private release(id: number): void {
    this.idOf.delete(this.values[id])
    this.values[id] = this.values[0]
    this.freeIds.push(id)
    for (const listener of this.listeners) listener(id)
  }
}
