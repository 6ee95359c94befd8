import { vec3 } from 'gl-matrix'
import type { Runtime } from '../../../../ecs/runtime.ts'
import { Portal } from '../../../../systems/sector/plugin.ts'
import { worldMatrix } from '../../../../systems/transform/pose.ts'
import type { Shapes } from '../shapes.ts'

/** The edges of each portal: green if it is open, and red if not. */
export function drawPortals({ world, time }: Runtime, { lines }: Shapes): void {
  if (!world.registry.uses(Portal)) return
  const { points, open } = world.store(Portal)
  const matrix = new Float64Array(16)
  for (const entity of world.query(Portal)) {
    const corners = points.get(entity) ?? []
    const cornerAt = (at: number) => vec3.transformMat4([0, 0, 0], corners.slice(at, at + 3), matrix)
    worldMatrix(world, entity, matrix, time.alpha)
    // They lie on the walls' own edges, where a depth test would break them up.
    lines.dip(open[entity] ? '#4f6' : '#f44', true)
    for (let at = 0; at < corners.length; at += 3) lines.add(cornerAt(at), cornerAt((at + 3) % corners.length))
  }
}
