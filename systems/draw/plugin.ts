import type { CorePlugin } from '../../ecs/runtime.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { Transform } from '../transform/components.ts'
import { Mesh } from '../visibility/components.ts'
import { visibilityPlugin } from '../visibility/plugin.ts'
import { Batcher } from './batcher.ts'

export const drawPlugin: CorePlugin<Batcher> = {
  name: 'draw',
  requires: [visibilityPlugin, cameraPlugin],
  start(app) {
    const view = app.service(cameraPlugin)
    const batcher = new Batcher(app.world, app.service(visibilityPlugin))
    app.addSystem({
      name: 'batch',
      phase: 'visibility',
      after: ['cull'],
      reads: [Mesh, Transform],
      run() {
        batcher.catalog.update()
        batcher.build(view, view.forward)
      },
    })
    return batcher
  },
}
