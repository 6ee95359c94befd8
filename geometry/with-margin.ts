import { checkNumber } from '../ecs/errors.ts'
import type { Bounds } from './bounds.ts'
import { checkGeometry } from './checks.ts'
import { Geometry } from './geometry.ts'

/**
 * The same arrays inside larger bounds, so that a mesh whose vertex shader moves vertices by up to `metres` is not
 * culled while it can be seen. The margin is in the geometry's own space, and so scales with the entity.
 */
export function withMargin(geometry: Geometry, metres: number): Geometry {
  checkGeometry('withMargin', geometry)
  checkNumber('withMargin: the margin', metres, { min: 0 })
  const { min, max, center, radius } = geometry.bounds
  const bounds: Bounds = {
    min: [min[0] - metres, min[1] - metres, min[2] - metres],
    max: [max[0] + metres, max[1] + metres, max[2] + metres],
    center,
    radius: radius + metres,
  }
  const recipe = geometry.recipe && `${geometry.recipe} | margin ${metres}`
  // The constructor would copy the arrays.
  return Object.assign(Object.create(Geometry.prototype), geometry, { bounds, recipe })
}
