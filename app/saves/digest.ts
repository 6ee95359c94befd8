import type { NumberArray } from '../../ecs/kernel-memory.ts'
import { checkDepth, isNumberArray, isRecord } from '../../ecs/plain-data.ts'

const QUIET_NAN = 0x7fc00000

/** A 64-bit hash: two lanes that multiply and rotate, each with its own constants. It finds accidents, not forgery. */
export class Digest {
  private readonly lanes = Int32Array.of(0x243f6a88, 0x13198a2e)
  private readonly double = new Float64Array(1)
  private readonly halves = new Int32Array(this.double.buffer)

  /** Sixteen hexadecimal digits. */
  get text(): string {
    return Array.from(this.lanes, (lane) => ((lane ^ (lane >>> 15)) >>> 0).toString(16).padStart(8, '0')).join('')
  }

  addNumbers(numbers: NumberArray): void {
    this.addWord(numbers.length)
    if (numbers instanceof Float64Array) {
      for (let index = 0; index < numbers.length; index++) this.addNumber(numbers[index])
    } else if (numbers instanceof Float32Array) {
      const bits = new Int32Array(numbers.buffer, numbers.byteOffset, numbers.length)
      // Processors disagree on the bits of a NaN.
      for (let index = 0; index < bits.length; index++)
        this.addWord(Number.isNaN(numbers[index]) ? QUIET_NAN : bits[index])
    } else {
      for (let index = 0; index < numbers.length; index++) this.addWord(numbers[index])
    }
  }

  /** Plain data counts by its content, whatever the order of its keys. Any other object counts only as being there. */
  add(value: unknown, depth = 0): this {
    checkDepth(depth)
    this.addText(value === null ? 'null' : typeof value)
    if (typeof value === 'number') this.addNumber(value)
    else if (isNumberArray(value)) this.addNumbers(value)
    else if (Array.isArray(value) || value instanceof Map || value instanceof Set) this.addItems([...value], depth)
    else if (isRecord(value)) {
      const keys = Object.keys(value).sort()
      this.addItems([...keys, ...keys.map((key) => value[key])], depth)
    } else if (typeof value !== 'object' && typeof value !== 'function') this.addText(String(value))
    return this
  }

  private addItems(items: readonly unknown[], depth: number): void {
    this.addWord(items.length)
    for (const item of items) this.add(item, depth + 1)
  }

  private addText(text: string): void {
    this.addWord(text.length)
    for (let index = 0; index < text.length; index++) this.addWord(text.charCodeAt(index))
  }

  private addNumber(value: number): void {
    this.double[0] = value
    this.addWord(Number.isNaN(value) ? QUIET_NAN : this.halves[0])
    this.addWord(Number.isNaN(value) ? QUIET_NAN : this.halves[1])
  }

  private addWord(word: number): void {
    const { lanes } = this
    const a = Math.imul(lanes[0] ^ word, 0x9e3779b1)
    const b = Math.imul(lanes[1] + (word | 0), 0x85ebca77)
    lanes[0] = (a << 13) | (a >>> 19)
    lanes[1] = ((b << 17) | (b >>> 15)) ^ a
  }
}
