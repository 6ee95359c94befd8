/** Remembers a row of numbers for each entity, and tells of those that come, change or go. */
export class ChangeLog {
  /** Fill it in before each `note`. */
  readonly row: Float32Array
  /** Set at each change, for its owner to clear. */
  hasChanged = false
  private readonly onChange: (row: Float32Array) => void
  private readonly known = new Map<number, { readonly row: Float32Array; round: number }>()
  private round = 0
  private noted = 0

  /** `onChange` gets a row as it was, and as it is. */
  constructor(length: number, onChange: (row: Float32Array) => void) {
    this.row = new Float32Array(length)
    this.onChange = onChange
  }

  note(entity: number): void {
    const { row } = this
    const entry = this.known.get(entity)
    this.noted++
    if (entry) {
      entry.round = this.round
      if (areAlike(entry.row, row)) return
      this.onChange(entry.row)
      entry.row.set(row)
    } else {
      this.known.set(entity, { row: row.slice(), round: this.round })
    }
    this.hasChanged = true
    this.onChange(row)
  }

  /** Ends a round. The entities that were not noted in it have gone. */
  close(): void {
    if (this.noted < this.known.size) this.dropUnnoted()
    this.noted = 0
    this.round++
  }

  private dropUnnoted(): void {
    for (const [entity, { row, round }] of this.known) {
      if (round === this.round) continue
      this.known.delete(entity)
      this.hasChanged = true
      this.onChange(row)
    }
  }
}

/** NaN is like NaN, or a broken pose would change for ever. */
function areAlike(a: Float32Array, b: Float32Array): boolean {
  for (let at = 0; at < a.length; at++)
    if (a[at] !== b[at] && !(Number.isNaN(a[at]) && Number.isNaN(b[at]))) return false
  return true
}
