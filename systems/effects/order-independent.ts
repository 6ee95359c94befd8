import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { orderIndependentPasses } from '../../render/effects/order-independent.ts'
import { Camera } from '../camera/components.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { cameraHas } from '../camera/view.ts'
import { passesPlugin } from '../passes/plugin.ts'

const orderIndependentPlugin: CorePlugin = {
  name: 'order-independent',
  requires: [passesPlugin, cameraPlugin],
  start(app) {
    const view = app.service(cameraPlugin)
    const isOn = () => cameraHas(view, app.world, OrderIndependent)
    for (const pass of orderIndependentPasses(isOn)) app.service(passesPlugin).add(pass)
  },
}

/** On a camera: transparent surfaces are averaged in each pixel, so they may cross, and never pop as they pass. */
export const OrderIndependent = /* @__PURE__ */ defineComponent(
  'OrderIndependent',
  {},
  { requires: [Camera], plugin: orderIndependentPlugin },
)
