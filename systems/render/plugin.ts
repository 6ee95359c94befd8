import type { CorePlugin } from '../../ecs/runtime.ts'
import type { CanvasSize } from '../../render/canvas-size.ts'
import type { Frame } from '../../render/frame.ts'
import type { Renderer } from '../../render/renderer.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { drawPlugin } from '../draw/plugin.ts'
import { Environment, Light } from '../light/components.ts'
import { LightGatherer } from '../light/gather.ts'
import { SurroundingsReader } from '../light/surroundings.ts'
import { Mesh } from '../visibility/components.ts'

/** Hands each frame to `renderer`, and disposes of it and of `size` at the end. It offers `size`. */
export function renderPlugin(renderer: Renderer, size: CanvasSize): CorePlugin<CanvasSize> {
  return {
    name: 'render',
    requires: [drawPlugin, cameraPlugin],
    start(app) {
      const view = app.service(cameraPlugin)
      const batcher = app.service(drawPlugin)
      const lights = new LightGatherer()
      const surroundings = new SurroundingsReader(app.world)
      const frame: Frame = {
        time: 0,
        eye: view,
        surroundings,
        suns: lights.suns,
        lamps: lights.lamps,
        drawList: batcher.drawList,
        materials: batcher.catalog.materials,
        casters: (planes) => batcher.casters(planes, view.layers),
      }
      batcher.catalog.onUnused = (unused) => renderer.release(unused)

      // Not the view's size, which a viewport makes smaller.
      let width: number
      let height: number
      app.addSystem({
        name: 'resize',
        phase: 'input',
        run({ events }) {
          size.apply(renderer.quality.resolution)
          if (width === size.width && height === size.height) return
          view.width = width = size.width
          view.height = height = size.height
          events.notify('app.resize', { width, height })
        },
      })
      app.addSystem({
        name: 'render',
        phase: 'render',
        reads: [Light, Environment],
        run({ world, time, log }) {
          surroundings.update(world)
          if (view.camera !== null) {
            lights.update(world, time.alpha, view.planes, log, view.partition)
            view.partition?.befog(surroundings)
          } else {
            lights.suns.count = lights.lamps.count = 0
            if (world.count(Mesh) > 0)
              log.warnOnce(
                'There are meshes but no active Camera, so nothing is drawn. Spawn one: world.spawn(Camera()).',
              )
          }
          frame.time = time.elapsed
          renderer.render(frame)
          if (renderer.hasFailures) app.report(...renderer.takeFailures())
        },
      })
      return size
    },
    stop() {
      size.dispose()
      renderer.dispose()
    },
  }
}
