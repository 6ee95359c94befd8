import type { Runtime } from '../../../../ecs/runtime.ts'
import { Camera } from '../../../../systems/camera/components.ts'
import { cameraPlugin } from '../../../../systems/camera/plugin.ts'
import { View } from '../../../../systems/camera/view.ts'
import type { Shapes } from '../shapes.ts'

const OTHER = '#fff'
const FROZEN = '#f4c'

/** With `isFlying`, the active camera is not looked through either. */
export function drawFrusta(app: Runtime, shapes: Shapes, frozen: View | null, isFlying: boolean): void {
  const { world, time } = app
  const { camera: active, width, height } = app.service(cameraPlugin)
  const view = Object.assign(new View(), { width, height })
  shapes.lines.dip(OTHER)
  for (const camera of world.query(Camera)) {
    if (camera === active && !isFlying) continue
    view.look(world, camera, camera, time.alpha)
    shapes.frustum(view.viewProjection)
  }
  if (!frozen) return
  shapes.lines.dip(FROZEN, true)
  shapes.frustum(frozen.viewProjection)
}
