import type { ServiceKey } from '../../../../ecs/plugin.ts'
import type { Runtime } from '../../../../ecs/runtime.ts'
import type { Physics } from '../../../../systems/physics/physics.ts'
import type { Shapes } from '../shapes.ts'

/** By name, so that debug drawing does not bring the code of physics. */
const PHYSICS = { name: 'physics' } as ServiceKey<Physics>

/** The edges of each collider. */
export function drawColliders(app: Runtime, { lines }: Shapes): void {
  if (!app.systems.list().some(({ name }) => name === PHYSICS.name)) return
  const ends = app.service(PHYSICS).debugLines()
  // They mostly lie on the faces of meshes, where a depth test would break them up.
  lines.dip('#f93', true)
  for (let at = 0; at < ends.length; at += 6) lines.add(ends.subarray(at, at + 3), ends.subarray(at + 3, at + 6))
}
