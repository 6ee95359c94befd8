import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { fieldViewPass } from '../../render/g-buffer/field-view.ts'
import { FIELD_NAMES } from '../../render/g-buffer/fields.ts'
import { Camera } from '../camera/components.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { passesPlugin } from '../passes/plugin.ts'
import { gBufferPlugin } from './plugin.ts'

const fieldViewPlugin: CorePlugin = {
  name: 'g-buffer-view',
  requires: [gBufferPlugin, passesPlugin, cameraPlugin],
  start(app) {
    const { world } = app
    const view = app.service(cameraPlugin)
    const { field } = world.store(GBufferView)
    app.service(passesPlugin).add(
      fieldViewPass(() => {
        const { camera } = view
        return camera !== null && world.has(camera, GBufferView) ? FIELD_NAMES[field[camera]] : undefined
      }),
    )
  },
}

/** On a camera: it shows one field of the G-buffer in place of its picture. */
export const GBufferView = /* @__PURE__ */ defineComponent(
  'GBufferView',
  { field: FIELD_NAMES },
  { requires: [Camera], plugin: fieldViewPlugin },
)
