import { ColonnadeError, show, suggest } from '../ecs/errors.ts'
import type { Point, Program, Register } from './program.ts'

/** Compiles a node at a point. `path` says where in the graph it is. */
export type Visit = (node: unknown, point: Point, path: string) => Register

const LARGEST = 1e30
const MOST_POINTS = 256

/** Reads and checks the fields of one node for its module, and compiles its sources. */
export class NodeReader {
  readonly program: Program
  readonly point: Point
  readonly node: Readonly<Record<string, unknown>>
  private readonly path: string
  private readonly visit: Visit
  private readonly fieldsRead = new Set(['type', 'version'])

  constructor(program: Program, node: object, point: Point, path: string, visit: Visit) {
    this.program = program
    this.node = node as Record<string, unknown>
    this.point = point
    this.path = path
    this.visit = visit
  }

  fail(problem: string): never {
    throw new ColonnadeError('INVALID_NOISE', `In the ${show(this.node.type)} at ${this.path}: ${problem}`)
  }

  source(field = 'source', point = this.point): Register {
    const source = this.read(field)
    if (source === undefined || source === null) this.fail(`"${field}" is missing.`)
    return this.visit(source, point, `${this.path}.${field}`)
  }

  sources(least: number, most = least, field = 'sources'): Register[] {
    const list = this.list(field, least, most, 'modules')
    return Array.from(list, (source, index) => this.visit(source, this.point, `${this.path}.${field}[${index}]`))
  }

  number(field: string, fallback: number, least = -LARGEST): number {
    const value = this.read(field, fallback)
    if (isNumber(value) && value >= least) return value
    this.fail(`"${field}" must be a finite number${least > -LARGEST ? `, at least ${least}` : ''}; got ${show(value)}.`)
  }

  integer(field: string, fallback: number, least: number, most: number): number {
    const value = this.read(field, fallback)
    if (isNumber(value) && Number.isInteger(value) && value >= least && value <= most) return value
    this.fail(`"${field}" must be a whole number from ${least} to ${most}; got ${show(value)}.`)
  }

  seed(): number {
    return this.integer('seed', 0, -(2 ** 31), 2 ** 32 - 1) | 0
  }

  /** The index of the field's value among `choices`. */
  choice(field: string, fallback: string | boolean, choices: readonly (string | boolean)[]): number {
    const value = this.read(field, fallback)
    const index = choices.indexOf(value as string)
    return index >= 0 ? index : this.fail(`"${field}" must be ${choices.map(show).join(' or ')}; got ${show(value)}.`)
  }

  flag(field: string): boolean {
    return this.choice(field, false, [false, true]) === 1
  }

  triple(field: string, fallback: number): readonly number[] {
    const value = this.read(field, [fallback, fallback, fallback])
    return areNumbers(value, 3) ? value : this.fail(`"${field}" must be [x, y, z]; got ${show(value)}.`)
  }

  bounds(): [lower: number, upper: number] {
    const lower = this.number('lower', -1)
    const upper = this.number('upper', 1)
    return lower <= upper ? [lower, upper] : this.fail(`"lower" (${lower}) is above "upper" (${upper}). Swap them.`)
  }

  /** Points of `size` numbers, or with 1 bare numbers, as lists by ascending first number. */
  points(least: number, size: number): number[][] {
    const points = Array.from(this.list('points', least, MOST_POINTS, 'points'), (point, index) => {
      const numbers = size === 1 ? [point] : point
      if (areNumbers(numbers, size)) return numbers
      return this.fail(`points[${index}] must be ${size === 1 ? 'a number' : '[input, output]'}; got ${show(point)}.`)
    }).sort((a, b) => a[0] - b[0])
    const repeated = points.find(([input], index) => Math.fround(input) === Math.fround(points[index - 1]?.[0]))
    return repeated ? this.fail(`two points have the input ${repeated[0]}.`) : points
  }

  /** Refuses a field that the module did not ask for, which would otherwise be silently ignored. */
  finish(): void {
    for (const field in this.node) {
      if (!this.fieldsRead.has(field)) this.fail(`there is no field ${show(field)}. ${suggest(field, this.fieldsRead)}`)
    }
  }

  private list(field: string, least: number, most: number, things: string): readonly unknown[] {
    const list = this.read(field)
    if (Array.isArray(list) && list.length >= least && list.length <= most) return list
    const got = Array.isArray(list) ? list.length : show(list)
    this.fail(`"${field}" must be a list of ${least === most ? least : `${least} to ${most}`} ${things}; got ${got}.`)
  }

  private read(field: string, fallback?: unknown): unknown {
    this.fieldsRead.add(field)
    return this.node[field] === undefined ? fallback : this.node[field]
  }
}

function isNumber(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= LARGEST
}

function areNumbers(list: unknown, count: number): list is number[] {
  return Array.isArray(list) && list.length === count && [...list].every(isNumber)
}
