/** A typed array that grows. A plain array takes eight bytes a number, from a heap that big files would fill. */
export class NumberList<Items extends Float32Array | Float64Array | Int32Array> {
  length = 0
  /** The numbers, and room for more. A `push` may replace it. */
  items: Items
  private readonly type: new (
    length: number,
  ) => Items

  constructor(type: new (length: number) => Items) {
    this.type = type
    this.items = new type(8)
  }

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new this.type(this.length * 2)
      larger.set(this.items)
      this.items = larger
    }
    this.items[this.length++] = value
  }

  /** The numbers so far, not copied. */
  view(): Items {
    return this.items.subarray(0, this.length) as Items
  }
}
