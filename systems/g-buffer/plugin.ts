import type { CorePlugin } from '../../ecs/runtime.ts'
import { gBufferPass, transmissionPass } from '../../render/g-buffer/write.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { drawPlugin } from '../draw/plugin.ts'
import { passesPlugin } from '../passes/plugin.ts'
import { MotionTracker } from './motion-tracker.ts'

/** Adds the passes that fill the G-buffer. They run only in views where something reads it. */
export const gBufferPlugin: CorePlugin = {
  name: 'g-buffer',
  requires: [passesPlugin, cameraPlugin, drawPlugin],
  start(app) {
    const passes = app.service(passesPlugin)
    const { drawList } = app.service(drawPlugin)
    passes.add(gBufferPass(new MotionTracker(app, app.service(cameraPlugin), drawList)))
    passes.add(transmissionPass())
  },
}
