/** Parameters by name. What one does not hold is looked up further out, and last among the shared variables. */
export class Scope {
  private own: Map<string, unknown> | undefined
  private readonly outer: { get(name: string): unknown }

  constructor(outer: { get(name: string): unknown }, params?: object) {
    this.outer = outer
    if (params) this.own = new Map(Object.entries(params))
  }

  get(name: string): unknown {
    return this.own?.has(name) ? this.own.get(name) : this.outer.get(name)
  }

  set(name: string, value: unknown): void {
    this.own ??= new Map()
    this.own.set(name, value)
  }
}
