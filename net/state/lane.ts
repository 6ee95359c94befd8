import type { NumberArray } from '../../ecs/kernel-memory.ts'
import type { Entity } from '../../ecs/schema.ts'

const LARGEST = 2 ** 31 - 1
const float = /* @__PURE__ */ new Float32Array(1)
const floatBits = /* @__PURE__ */ (() => new Int32Array(float.buffer))()

/*
 * A lane turns one column into one number of a row, and back. The number is the difference from the default, so a
 * row of zeros is an entity with nothing, and defaults cost no bytes.
 */

/** A column of 32-bit floats, in steps of `precision`; with 0, bit for bit. */
export class FloatLane {
  readonly index: number
  readonly column: Float32Array
  private readonly precision: number
  private readonly origin: number

  constructor(index: number, column: Float32Array, precision: number, initial: number) {
    this.index = index
    this.column = column
    this.precision = precision
    this.origin = this.quantise(initial)
  }

  encode(entity: Entity): number {
    return (this.quantise(this.column[entity]) - this.origin) | 0
  }

  decode(number: number): number {
    const steps = (number + this.origin) | 0
    if (this.precision > 0) return steps * this.precision
    floatBits[0] = steps
    return float[0]
  }

  /** Values out of range are clamped, and NaN becomes 0. */
  private quantise(value: number): number {
    if (this.precision > 0) return Math.max(-LARGEST, Math.min(Math.floor(value / this.precision + 0.5), LARGEST)) | 0
    float[0] = value
    return floatBits[0]
  }
}

/** A column of whole numbers, or one half of a column of 64-bit floats. */
export class WholeLane {
  readonly index: number
  private readonly column: NumberArray
  private readonly stride: number
  private readonly origin: number

  constructor(index: number, column: NumberArray, initial: number, stride = 1) {
    this.index = index
    this.column = column
    this.stride = stride
    this.origin = initial
  }

  encode(entity: Entity): number {
    return (this.column[entity * this.stride] - this.origin) | 0
  }

  write(entity: Entity, number: number): void {
    this.column[entity * this.stride] = number + this.origin
  }
}

/** The lanes, from `index` on, of a column that is sent exactly. `initial` is a column that holds its default. */
export function wholeLanes(index: number, column: NumberArray, initial: NumberArray): WholeLane[] {
  if (!(column instanceof Float64Array)) return [new WholeLane(index, column, initial[0])]
  const words = (array: NumberArray) => new Int32Array(array.buffer, array.byteOffset, 2 * array.length)
  return [0, 1].map((half) => new WholeLane(index + half, words(column).subarray(half), words(initial)[half], 2))
}
