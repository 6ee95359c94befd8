import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { deferredPass } from '../../render/g-buffer/deferred.ts'
import { Camera } from '../camera/components.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { cameraHas } from '../camera/view.ts'
import { passesPlugin } from '../passes/plugin.ts'
import { gBufferPlugin } from './plugin.ts'

const deferredPlugin: CorePlugin = {
  name: 'deferred',
  requires: [gBufferPlugin, passesPlugin, cameraPlugin],
  start(app) {
    const view = app.service(cameraPlugin)
    app.service(passesPlugin).add(deferredPass(() => cameraHas(view, app.world, Deferred)))
  },
}

/** On a camera: solid meshes are lit from the G-buffer, once for each pixel. */
export const Deferred = /* @__PURE__ */ defineComponent('Deferred', {}, { requires: [Camera], plugin: deferredPlugin })
