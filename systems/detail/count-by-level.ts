import type { Runtime } from '../../ecs/runtime.ts'
import { checkGeometry } from '../../geometry/checks.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { shapesOf } from '../../geometry/levels.ts'
import { drawPlugin } from '../draw/plugin.ts'

/** How many times the camera drew a geometry in the latest frame: at full detail, and then at each level that draws. */
export function countByLevel(app: Runtime, geometry: Geometry): number[] {
  checkGeometry('countByLevel', geometry)
  const { batches, batchCount } = app.service(drawPlugin).drawList
  const drawn = batches.slice(0, batchCount)
  return shapesOf({ geometry }).map((shape) =>
    drawn.reduce((sum, batch) => sum + (areEqual(batch.geometry, shape.geometry) ? batch.count : 0), 0),
  )
}

function areEqual(a: Geometry, b: Geometry): boolean {
  return (a.recipe ?? a) === (b.recipe ?? b)
}
