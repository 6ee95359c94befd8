import type { Entity } from '../../ecs/schema.ts'

/** The share by which rounding alone may change a scale that is worked out through ancestors. */
const ROUNDING = 1e-5

/**
 * Ties an entity to its body or collider in Rapier. Each step compares the columns with `told`, which is how raw
 * writes are seen. As nothing else decides what Rapier hears, links and Rapier's own state are all that a snapshot needs.
 */
export class Link {
  readonly entity: Entity
  readonly generation: number
  /** What Rapier was last told, or has last told us. */
  readonly told: Float64Array
  /** `null` while the entity is left out. Handles are floats, and in a field that began as `null` they stay boxed. */
  handle: number | null = null

  constructor(entity: Entity, generation: number, length: number) {
    this.entity = entity
    this.generation = generation
    this.told = new Float64Array(length)
  }
}

export function differs(wanted: Float64Array, told: Float64Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (!Object.is(wanted[at], told[at])) return true
  return false
}

/** Undoes changes to three lengths that are only rounding, so that a shape is not built again as its entity turns. */
export function ignoreRounding(wanted: Float64Array, told: Float64Array, start: number): void {
  for (let at = start; at < start + 3; at++) {
    if (Math.abs(wanted[at] - told[at]) < ROUNDING * Math.abs(told[at])) wanted[at] = told[at]
  }
}

// A packed link: | entity | generation | handle, or -1 | told … |
const HEAD = 3

export function packLinks(links: readonly (Link | undefined)[], length: number): Float64Array {
  const present = links.filter((link) => link !== undefined)
  const rows = new Float64Array(present.length * (HEAD + length))
  for (const [index, { entity, generation, handle, told }] of present.entries()) {
    rows.set([entity, generation, handle ?? -1], index * (HEAD + length))
    rows.set(told, index * (HEAD + length) + HEAD)
  }
  return rows
}

export function unpackLinks(
  rows: Float64Array,
  length: number,
  create: (entity: Entity, generation: number) => Link,
): Link[] {
  return Array.from({ length: rows.length / (HEAD + length) }, (_, index) => {
    const at = index * (HEAD + length)
    const link = create(rows[at] | 0, rows[at + 1] | 0)
    link.handle = rows[at + 2] < 0 ? null : rows[at + 2]
    link.told.set(rows.subarray(at + HEAD, at + HEAD + length))
    return link
  })
}

/** Whether packed links are whole, and name only entities that there is room for and handles that Rapier `has`. */
export function areLinksSound(
  rows: Float64Array,
  length: number,
  capacity: number,
  has: (handle: number) => boolean,
): boolean {
  if (rows.length % (HEAD + length) !== 0) return false
  for (let at = 0; at < rows.length; at += HEAD + length) {
    const [entity, , handle] = rows.subarray(at, at + HEAD)
    if (!(entity >= 1 && entity <= capacity && (handle < 0 || has(handle)))) return false
  }
  return true
}
