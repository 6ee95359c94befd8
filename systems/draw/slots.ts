/** Gives each distinct key a small number for as long as it has users, and one value that stands for them all. */
export class Slots<Value> {
  /** By slot; `null` where it is free. */
  readonly values: (Value | null)[] = []
  private readonly keys: unknown[] = []
  private readonly users: number[] = []
  private readonly slotOf = new Map<unknown, number>()
  private readonly free: number[] = []
  private readonly idle = new Set<number>()

  acquire(key: unknown, value: Value): number {
    let slot = this.slotOf.get(key)
    if (slot === undefined) {
      slot = this.free.pop() ?? this.values.length
      this.slotOf.set(key, slot)
      this.keys[slot] = key
      this.values[slot] = value
      this.users[slot] = 0
    }
    this.users[slot]++
    return slot
  }

  release(slot: number): void {
    if (--this.users[slot] === 0) this.idle.add(slot)
  }

  /** Frees the slots that still have no users. Waiting until now spares what is dropped and taken up in one frame. */
  sweep(onFreed: (value: Value) => void): void {
    if (this.idle.size === 0) return
    for (const slot of this.idle) {
      if (this.users[slot] > 0) continue
      onFreed(this.values[slot] as Value)
      this.slotOf.delete(this.keys[slot])
      this.keys[slot] = this.values[slot] = null
      this.free.push(slot)
    }
    this.idle.clear()
  }
}
