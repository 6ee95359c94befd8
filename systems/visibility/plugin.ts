import type { CorePlugin } from '../../ecs/runtime.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { Transform } from '../transform/components.ts'
import { transformPlugin } from '../transform/plugin.ts'
import { Mesh } from './components.ts'
import { Culler } from './culler.ts'

export const visibilityPlugin: CorePlugin<Culler> = {
  name: 'visibility',
  requires: [transformPlugin, cameraPlugin],
  start(app) {
    const view = app.service(cameraPlugin)
    const culler = new Culler(app.world, app.service(transformPlugin))
    app.addSystem({
      name: 'bounds',
      phase: 'visibility',
      after: ['transform', 'camera'],
      reads: [Mesh, Transform],
      runIf: () => view.camera !== null,
      run: () => culler.updateSpheres(),
    })
    app.addSystem({
      name: 'cull',
      phase: 'visibility',
      after: ['bounds'],
      reads: [Mesh],
      run: () => culler.cull(view),
    })
    return culler
  },
}
