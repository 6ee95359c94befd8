/** Remembers a row of numbers for each entity, and tells of those that come, change or go. */
export class ChangeLog {
  /** Fill it in before each `note`. */
  readonly row: Float32Array
  /** The highest index in a row that has changed, or -1. A row that comes or goes changes all. Set it back at will. */
  furthestChange = -1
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
    let last = row.length - 1
    this.noted++
    if (entry) {
      entry.round = this.round
      while (last >= 0 && Object.is(entry.row[last], row[last])) last--
      if (last < 0) return
      this.onChange(entry.row)
      entry.row.set(row)
    } else {
      this.known.set(entity, { row: row.slice(), round: this.round })
    }
    this.furthestChange = Math.max(this.furthestChange, last)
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
      this.furthestChange = row.length - 1
      this.onChange(row)
    }
  }
}
