import type { Geometry } from '../../geometry/geometry.ts'
import { levelsOf } from '../../geometry/levels.ts'
import type { Material } from '../../render/materials/material.ts'

/** Whether a mesh may be seen though its sphere is hidden: it passes the depth test there, or is points of any size. */
export function showsThrough(geometry: Geometry, material: Material | null): boolean {
  const depth = material?.pipeline.depth
  if (depth === 'none' || depth === 'write' || depth === 'inverted' || geometry.topology === 'points') return true
  const levels = levelsOf(geometry)
  for (let index = 0; index < levels.length; index++) if (levels[index].geometry?.topology === 'points') return true
  return false
}
