import { ColonnadeError } from './errors.ts'
import type { NumberArray } from './kernel-memory.ts'

export const DEEPEST_DATA = 128

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
}

export function isNumberArray(value: unknown): value is NumberArray {
  return ArrayBuffer.isView(value) && !(value instanceof DataView)
}

export function checkDepth(depth: number): void {
  if (depth <= DEEPEST_DATA) return
  throw new ColonnadeError('LIMIT_EXCEEDED', `A value is nested more than ${DEEPEST_DATA} deep, or contains itself.`)
}

/** Copies arrays, typed arrays, maps, sets and plain objects, and shares all else. */
export function copyPlain<Value>(value: Value, depth = 0): Value {
  if (typeof value !== 'object' || value === null) return value
  checkDepth(depth)
  const copy = (item: unknown) => copyPlain(item, depth + 1)
  if (Array.isArray(value)) return value.map(copy) as Value
  if (isNumberArray(value)) return value.slice() as Value
  if (value instanceof Set) return new Set(Array.from(value, copy)) as Value
  if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [key, copy(item)])) as Value
  if (!isRecord(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)])) as Value
}

/** A `typeof`, a test, a list whose items all have one shape, or an object with at least these keys. */
export type Shape =
  'number' | 'string' | 'boolean' | ((value: unknown) => boolean) | readonly [Shape] | { readonly [key: string]: Shape }

export function fits(value: unknown, shape: Shape): boolean {
  if (typeof shape === 'string') return typeof value === shape
  if (typeof shape === 'function') return shape(value)
  if (Array.isArray(shape)) return Array.isArray(value) && value.every((item) => fits(item, shape[0]))
  return isRecord(value) && Object.entries(shape).every(([key, part]) => fits(value[key], part))
}

export function orNull(shape: Shape): Shape {
  return (value) => value === null || fits(value, shape)
}

export function instanceOf(type: abstract new (...parameters: never[]) => unknown): Shape {
  return (value) => value instanceof type
}

export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0
}

/** For what a file says, past its checksum. `what` completes the sentence "The file's … is malformed". */
export function checkSaved(isSound: boolean, what: string): asserts isSound {
  if (!isSound) throw new ColonnadeError('SAVE_CORRUPT', `The file is corrupt: its ${what} is malformed.`)
}
