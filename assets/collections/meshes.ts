import { combine } from '../../ecs/prefab.ts'
import { Geometry } from '../../geometry/geometry.ts'
import { Material } from '../../render/materials/material.ts'
import { Mesh } from '../../systems/visibility/components.ts'
import type { CollectionContents } from './definition.ts'

type Pair = { geometry: Geometry; material: Material }

/** The pairs that contents are known to show, without the repeats among their prefabs. */
export function meshesOf({ entities, meshes = [] }: CollectionContents): Pair[] {
  const pairs = [...meshes]
  const seen = new Map<Geometry, Set<Material>>()
  const prefabs = new Set(entities.flatMap((root) => (typeof root === 'function' ? [] : combine([root].flat()))))
  for (const { components, children } of prefabs) {
    for (const child of children) prefabs.add(child)
    const { geometry, material }: Partial<Pair> = components.find((init) => init.component === Mesh)?.data ?? {}
    if (!(geometry instanceof Geometry && material instanceof Material) || seen.get(geometry)?.has(material)) continue
    seen.set(geometry, (seen.get(geometry) ?? new Set<Material>()).add(material))
    pairs.push({ geometry, material })
  }
  return pairs
}
