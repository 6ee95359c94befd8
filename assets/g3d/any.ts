import { type ColonnadeError, type ErrorCode, show, suggest } from '../../ecs/errors.ts'
import type { AssetFile } from '../reader.ts'

export interface Place {
  readonly file: AssetFile
  /** Of that file, from the scene's own. */
  readonly folder: string
  /** Lines and columns are counted only for an error. */
  locate(): { line: number; column: number }
}

/** A value of G3D's data language: a plain one, a list such as `Point3(1, 2, 3)`, or a table such as `Light { … }`. */
export class Any {
  readonly place: Place
  /** `undefined` for a list or a table, and `null` for nothing. */
  readonly plain: string | number | boolean | null | undefined
  /** What stands before the brackets. */
  readonly name: string
  readonly items: Any[] = []
  readonly fields = new Map<string, Any>()

  constructor(place: Place, plain: Any['plain'], name = '') {
    this.place = place
    this.plain = plain
    this.name = name
  }

  /** A field, unless it holds nothing. */
  get(key: string): Any | undefined {
    const value = this.fields.get(key)
    return value?.plain === null ? undefined : value
  }

  item(index: number): Any {
    if (index < this.items.length) return this.items[index]
    throw this.error(`${this.describe()} needs at least ${index + 1} values; it has ${this.items.length}`)
  }

  table(): ReadonlyMap<string, Any> {
    if (this.plain === undefined && this.items.length === 0) return this.fields
    throw this.unexpected('a table, such as { name = value; }')
  }

  text(): string {
    if (typeof this.plain === 'string') return this.plain
    throw this.unexpected('a string')
  }

  flag(): boolean {
    if (typeof this.plain === 'boolean') return this.plain
    throw this.unexpected('true or false')
  }

  /** With `ifInfinite`, `inf` and `-inf` are taken, and give that. */
  number(ifInfinite?: number): number {
    const { plain } = this
    if (typeof plain === 'number' && Number.isFinite(Math.fround(plain))) return plain
    if (ifInfinite !== undefined && (plain === Infinity || plain === -Infinity)) return ifInfinite
    throw this.unexpected('a finite number')
  }

  choice<Choice extends string>(choices: readonly Choice[]): Choice {
    const choice = choices.find((each) => each === this.text().toUpperCase())
    if (choice) return choice
    throw this.error(`${show(this.plain)} is not known here. ${suggest(this.plain, choices)}`)
  }

  unexpected(wanted: string): ColonnadeError {
    return this.error(`expected ${wanted}; got ${this.describe()}`)
  }

  error(problem: string, code?: ErrorCode): ColonnadeError {
    return this.place.file.error(problem, { ...this.place.locate(), code })
  }

  private describe(): string {
    return this.plain !== undefined ? show(this.plain) : this.name ? show(this.name) : 'brackets'
  }
}
