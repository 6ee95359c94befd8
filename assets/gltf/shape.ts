import { show } from '../../ecs/errors.ts'

/** Checks a piece of JSON, and returns a copy that holds only what the shape names. `path` is for messages. */
export type Shape<Value> = (value: unknown, path: string, context: ShapeContext) => Value

export interface ShapeContext {
  /** The length of the list that an index points into. */
  lengthOf(list: string): number
  error(problem: string): Error
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function leaf<Value>(wanted: string, accepts: (value: unknown) => boolean): Shape<Value> {
  return (value, path, context) => {
    if (accepts(value)) return value as Value
    throw context.error(value === undefined ? `${path} is missing` : `${path} must be ${wanted}; got ${show(value)}`)
  }
}

export const text = /* @__PURE__ */ leaf<string>('text', (value) => typeof value === 'string')
export const flag = /* @__PURE__ */ leaf<boolean>('true or false', (value) => typeof value === 'boolean')
export const number = /* @__PURE__ */ leaf<number>(
  'a finite number',
  (value) => typeof value === 'number' && Number.isFinite(Math.fround(value)),
)
export const whole = /* @__PURE__ */ leaf<number>(
  'a whole number, at least 0',
  (value) => Number.isSafeInteger(value) && (value as number) >= 0,
)
const anyList = /* @__PURE__ */ leaf<unknown[]>('a list', Array.isArray)
const anyObject = /* @__PURE__ */ leaf<Record<string, unknown>>('an object', isObject)

export function oneOf<const Choice>(...choices: Choice[]): Shape<Choice> {
  return leaf(`one of ${choices.map(show).join(', ')}`, (value) => choices.includes(value as Choice))
}

/** Exporters round, so a number that is out of range is brought back rather than refused. */
export function clamped(min: number, max = Infinity): Shape<number> {
  return (value, path, context) => Math.min(Math.max(number(value, path, context), min), max)
}

export function indexInto(list: string): Shape<number> {
  return (value, path, context) => {
    const [index, length] = [whole(value, path, context), context.lengthOf(list)]
    if (index < length) return index
    throw context.error(`${path} is ${index}, which is out of range: "${list}" has ${length}`)
  }
}

export function optional<Value>(shape: Shape<Value>): Shape<Value | undefined> {
  return (value, path, context) => (value === undefined || value === null ? undefined : shape(value, path, context))
}

export function withDefault<Value>(shape: Shape<Value>, fallback: unknown): Shape<Value> {
  return (value, path, context) => shape(value ?? fallback, path, context)
}

/** A list that is left out is empty. */
export function listOf<Item>(item: Shape<Item>): Shape<Item[]> {
  return (value, path, context) =>
    anyList(value ?? [], path, context).map((entry, index) => item(entry, `${path}[${index}]`, context))
}

export function vector(length: number): Shape<number[]> {
  return where(listOf(number), (parts) => parts.length !== length && `must hold ${length} numbers; got ${parts.length}`)
}

export function object<Fields>(fields: { [Key in keyof Fields]: Shape<Fields[Key]> }): Shape<Fields> {
  return (value, path, context) => {
    const given = anyObject(value, path, context)
    const copy = {} as Fields
    for (const key in fields) copy[key] = fields[key](given[key], path ? `${path}.${key}` : key, context)
    return copy
  }
}

/** An object of like values, of which those whose keys match are kept. */
export function recordOf<Item>(keys: RegExp, item: Shape<Item>): Shape<Record<string, Item>> {
  return (value, path, context) => {
    const entries = Object.entries(anyObject(value, path, context)).filter(([key]) => keys.test(key))
    return Object.fromEntries(entries.map(([key, entry]) => [key, item(entry, `${path}.${key}`, context)]))
  }
}

/** Adds a rule, which says what is wrong if anything is. */
export function where<Value>(shape: Shape<Value>, problemOf: (value: Value) => string | false): Shape<Value> {
  return (value, path, context) => {
    const checked = shape(value, path, context)
    const problem = problemOf(checked)
    if (problem) throw context.error(`${path} ${problem}`)
    return checked
  }
}
