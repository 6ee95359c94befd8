import type { CorePlugin } from '../../ecs/runtime.ts'
import { Transform } from '../transform/components.ts'
import { Camera } from './components.ts'
import { View } from './view.ts'

export const cameraPlugin: CorePlugin<View> = {
  name: 'camera',
  requires: ['transform'],
  start(app) {
    const view = new View()
    app.addSystem({
      name: 'camera',
      phase: 'visibility',
      reads: [Camera, Transform],
      run: ({ world, time }) => view.update(world, time.alpha),
    })
    return view
  },
}
