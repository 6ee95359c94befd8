import type { EntityRef } from '../../ecs/entities.ts'
import { isPlain, mapFields } from '../values/value.ts'

/** Gives the entity that a name means in one spawn of a scene. */
export type Find = (name: string) => EntityRef | undefined

/** Stands in plain data for an entity that is yet to be spawned. */
export class Link {
  readonly name: string
  /** The target of a track or a step need not be in the file. It then stays a name, for the world to look up. */
  readonly isOptional: boolean

  constructor(name: string, isOptional: boolean) {
    this.name = name
    this.isOptional = isOptional
  }
}

const NOBODY: EntityRef = { entity: 0, generation: 0 }
/** The fields of a track whose strings are not the names of entities. */
const TRACK_CHOICES = ['type', 'facing', 'space']

/** Converts the leaves of plain data. What has no changed leaf is not copied, so it stays shared. */
export function mapLeaves(value: unknown, convert: (leaf: unknown, key: string) => unknown, key = ''): unknown {
  if (!Array.isArray(value) && !isPlain(value)) return convert(value, key)
  let isChanged = false
  const visit = (inner: unknown, innerKey: string | number) => {
    const converted = typeof inner === 'number' ? inner : mapLeaves(inner, convert, String(innerKey))
    isChanged ||= !Object.is(converted, inner)
    return converted
  }
  const copy = Array.isArray(value) ? value.map(visit) : mapFields(value, visit)
  return isChanged ? copy : value
}

export function linksIn(value: unknown): Link[] {
  const links: Link[] = []
  mapLeaves(value, (leaf) => {
    if (leaf instanceof Link) links.push(leaf)
    return leaf
  })
  return links
}

export function bindLinks(value: unknown, find: Find): unknown {
  return mapLeaves(value, (leaf) =>
    leaf instanceof Link ? (find(leaf.name) ?? (leaf.isOptional ? leaf.name : NOBODY)) : leaf,
  )
}

export function linkTrack(track: unknown): unknown {
  return mapLeaves(track, (leaf, key) =>
    typeof leaf === 'string' && !TRACK_CHOICES.includes(key) ? new Link(leaf, true) : leaf,
  )
}
