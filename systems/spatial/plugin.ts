import type { CorePlugin } from '../../ecs/runtime.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { staticPlugin } from '../static/plugin.ts'
import { transformPlugin } from '../transform/plugin.ts'
import { visibilityPlugin } from '../visibility/plugin.ts'
import { Candidates } from './candidates.ts'
import { MoverBounds } from './mover-bounds.ts'
import { Spatial } from './spatial.ts'

/** Offers `Spatial`: the meshes in a volume, along a ray, or under the pointer. */
export const spatialPlugin: CorePlugin<Spatial> = {
  name: 'spatial',
  requires: [transformPlugin, cameraPlugin, visibilityPlugin],
  start(app) {
    const { world } = app
    world.registry.bring(staticPlugin)
    const bounds = new MoverBounds(world, app.time, app.service(transformPlugin), app.service(visibilityPlugin))
    const candidates = new Candidates(world, app.service(staticPlugin), bounds)
    const spatial = new Spatial(world, app.service(cameraPlugin), candidates)
    app.addSystem({
      name: 'spatial',
      phase: 'visibility',
      before: ['transform'],
      run({ time }) {
        bounds.drawnFrame = time.frame
        spatial.trees.sweep()
      },
    })
    return spatial
  },
  stop: (spatial) => spatial.trees.dispose(),
}
