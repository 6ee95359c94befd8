import { BLANK_ROW, type RowShape, Rows } from './rows.ts'

/** The latest inputs, numbered from 1. Each is a change from the one before, so it keeps one more than `capacity`. */
export class InputRing extends Rows {
  readonly capacity: number

  constructor(shape: RowShape, capacity: number) {
    super(shape, capacity + 2)
    this.capacity = capacity
  }

  rowOf(number: number): number {
    return number === 0 ? BLANK_ROW : 1 + (number % (this.capacity + 1))
  }
}
