import type { CorePlugin } from '../../ecs/runtime.ts'
import { Geometry } from '../../geometry/geometry.ts'
import type { CanvasSize } from '../../render/canvas-size.ts'
import type { Frame } from '../../render/frame.ts'
import type { Renderer } from '../../render/renderer.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { drawPlugin } from '../draw/plugin.ts'
import { Environment, Light } from '../light/components.ts'
import { LightGatherer } from '../light/gather.ts'
import { Mesh } from '../visibility/components.ts'

/** Hands each frame to `renderer`, and disposes of it and of `size` at the end. */
export function renderPlugin(renderer: Renderer, size: CanvasSize): CorePlugin {
  return {
    name: 'render',
    requires: [drawPlugin, cameraPlugin],
    start(app) {
      const view = app.service(cameraPlugin)
      const { catalog, drawList } = app.service(drawPlugin)
      const lighting = new LightGatherer()
      const frame: Frame = { eye: view, lighting, drawList, materials: catalog.materials }
      let hasWarned = false
      catalog.onUnused = (unused) => {
        if (unused instanceof Geometry) renderer.release(unused)
      }
      app.addSystem({
        name: 'resize',
        phase: 'input',
        run({ events, time }) {
          size.apply()
          const { width, height } = size
          if (width === view.width && height === view.height && time.frame > 1) return
          view.width = width
          view.height = height
          events.notify('app.resize', { width, height })
        },
      })
      app.addSystem({
        name: 'render',
        phase: 'render',
        reads: [Light, Environment],
        run({ world, time, log }) {
          if (view.camera === null && !hasWarned && world.count(Mesh) > 0) {
            hasWarned = true
            log.warn('There are meshes but no active Camera, so nothing is drawn. Spawn one: world.spawn(Camera()).')
          }
          lighting.update(world, time.alpha)
          renderer.render(frame)
        },
      })
    },
    stop() {
      size.dispose()
      renderer.dispose()
    },
  }
}
