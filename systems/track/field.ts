import { ColonnadeError, type ErrorCode, show, suggest } from '../../ecs/errors.ts'
import type { Quat, Vec3 } from '../../ecs/schema.ts'

/** A value in a track's data, and the path to it. Readers return copies, and take a fallback for what is optional. */
export class Field {
  readonly value: unknown
  readonly path: string

  constructor(value: unknown, path: string) {
    this.value = value
    this.path = path
  }

  get isGiven(): boolean {
    return this.value !== undefined
  }

  get isObject(): boolean {
    return typeof this.value === 'object' && this.value !== null && !Array.isArray(this.value)
  }

  at(name: string): Field {
    const value = this.isObject ? (this.value as Record<string, unknown>)[name] : undefined
    return new Field(value, `${this.path}.${name}`)
  }

  /** Refuses an object with other fields than these, which would be silently ignored. */
  allow(names: readonly string[]): void {
    const stray = Object.keys(this.value ?? {}).find((name) => !names.includes(name))
    if (stray !== undefined) this.refuse(`has no field ${show(stray)}. ${suggest(stray, names)}`, 'UNKNOWN_FIELD')
  }

  items(): Field[] {
    if (!Array.isArray(this.value) || this.value.length === 0) this.expected('a list that is not empty')
    return Array.from(this.value, (item, index) => new Field(item, `${this.path}[${index}]`))
  }

  flag(): boolean {
    if (this.isGiven && typeof this.value !== 'boolean') this.expected('true or false')
    return this.value === true
  }

  choice<Choice extends string>(choices: readonly Choice[]): Choice | undefined {
    const choice = choices.find((name) => name === this.value)
    if (this.isGiven && !choice) this.refuse(`cannot be ${show(this.value)}. ${suggest(this.value, choices)}`)
    return choice
  }

  number(fallback?: number): number {
    const value = this.isGiven ? this.value : fallback
    if (typeof value !== 'number') this.expected('a number')
    if (!Number.isFinite(value)) this.expected('finite', 'NOT_FINITE')
    return value
  }

  point(fallback?: Vec3): Vec3 {
    if (!this.isGiven && fallback) return fallback
    const [x, y, z] = this.numbers(3, '[x, y, z]')
    return [x, y, z]
  }

  /** Of unit length; +Y if it is not given. */
  axis(): Vec3 {
    const [x, y, z] = this.normalized(this.point([0, 1, 0]))
    return [x, y, z]
  }

  /** Of unit length. */
  rotation(): Quat {
    const [x, y, z, w] = this.normalized(this.numbers(4, 'a quaternion [x, y, z, w]'))
    return [x, y, z, w]
  }

  expected(wanted: string, code?: ErrorCode): never {
    this.refuse(`must be ${wanted}; got ${show(this.value)}.`, code)
  }

  refuse(problem: string, code: ErrorCode = 'INVALID_VALUE'): never {
    throw new ColonnadeError(code, `${this.path} ${problem}`)
  }

  private numbers(count: number, form: string): number[] {
    if (!Array.isArray(this.value) || this.value.length !== count) this.expected(form)
    return this.items().map((item) => item.number())
  }

  private normalized(vector: number[]): number[] {
    const length = Math.hypot(...vector)
    if (length === 0) this.refuse('cannot be all zero.')
    return vector.map((part) => part / length)
  }
}
