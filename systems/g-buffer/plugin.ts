import type { CorePlugin } from '../../ecs/runtime.ts'
import { gBufferPass, transmissionPass } from '../../render/g-buffer/write.ts'
import { passesPlugin } from '../passes/plugin.ts'

/** Adds the passes that fill the G-buffer. They run only in views where something reads it. */
export const gBufferPlugin: CorePlugin = {
  name: 'g-buffer',
  requires: [passesPlugin],
  start(app) {
    const passes = app.service(passesPlugin)
    passes.add(gBufferPass())
    passes.add(transmissionPass())
  },
}
