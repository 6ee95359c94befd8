import type { Json } from '../scene/data.ts'

/**
 * What a `handle` field holds, as JSON. At the top, a string is a name. An object whose `type` is one of `MAKERS` or
 * of these is made, at any depth; all else is plain data.
 *
 *   { type: 'named', name }             from the library
 *   { type: 'asset', url, ...options }  from the asset manager
 *   { type: 'part', of, name }          of a model or a scene file
 *   { type: 'entity', id }              an `EntityRef`
 *   { type: 'data', fields }            a plain object whose own `type` would be mistaken for one of these
 */
export type Value = Json

export type Fields = Record<string, unknown>

/** An object with a `type`, whose options may be objects still. */
export type Description = { readonly type: string } & Readonly<Fields>

export const REFERENCES = ['named', 'asset', 'part', 'entity', 'data']

export const DEEPEST_VALUE = 64

export function isPlain(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null
}

export function isEntityRef(value: Fields): value is { entity: number; generation: number } {
  return typeof value.entity === 'number' && typeof value.generation === 'number' && Object.keys(value).length === 2
}

/** A copy with each field converted. Fields that are, or become, `undefined` are left out. */
export function mapFields<From, To>(
  fields: Readonly<Record<string, From | undefined>>,
  convert: (value: From, key: string) => To | undefined,
): Record<string, To> {
  const entries = Object.entries(fields).map(([key, value]) => [key, value === undefined ? value : convert(value, key)])
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
}
