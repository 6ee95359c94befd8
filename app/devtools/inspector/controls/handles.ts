import { libraryOf } from '../../../../assets/values/library.ts'
import type { World } from '../../../../ecs/world.ts'
import { Geometry } from '../../../../geometry/geometry.ts'
import { levelsOf } from '../../../../geometry/levels.ts'
import { isTexture } from '../../../../render/identities.ts'
import { Material } from '../../../../render/materials/material.ts'
import { Placements } from '../../../../systems/static/placements.ts'
import { showCount, summarize } from '../text.ts'

const CORNERS = { triangles: 3, lines: 2, points: 1 }

/** What a handle field holds, in a line: the object's name or file if it has one, and what it is. */
export function describeHandle(world: World, object: object | null): string {
  if (object === null) return 'none'
  const { names, sources, memberships } = libraryOf(world)
  const name = names.get(object) ?? sources.get(object)?.urls[0] ?? memberships.get(object)?.name
  return [name && summarize(name), ...traitsOf(object)].filter(Boolean).join(' · ')
}

function traitsOf(object: object): (string | false | undefined)[] {
  const kind = (object as { madeBy?: { type?: string } }).madeBy?.type
  if (object instanceof Geometry) {
    const { recipe, indices, topology, vertexCount } = object
    const levels = levelsOf(object).length
    return [
      recipe?.split(' ')[0],
      showCount(indices.length / CORNERS[topology], topology.slice(0, -1)),
      showCount(vertexCount, 'vertex', 'vertices'),
      levels > 0 && showCount(levels, 'level'),
    ]
  }
  if (object instanceof Material) {
    const { pipeline, options } = object
    const { blend = 'opaque' } = options
    return [
      kind ?? (pipeline.custom ? 'custom' : pipeline.defines.LIT ? 'standard' : 'unlit'),
      typeof blend === 'string' ? blend : 'blended',
      ...Object.entries(options).map(([key, value]) => (value === true || (value && key.endsWith('Map'))) && key),
    ]
  }
  if (object instanceof Placements) return [showCount(object.count, 'placement')]
  if (isTexture(object)) return [`${object.kind} texture`, `${object.width} × ${object.height}`]
  return [kind ?? summarize(object, 1)]
}
