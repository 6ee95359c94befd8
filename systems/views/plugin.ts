import { type Component, defineComponent } from '../../ecs/component.ts'
import type { Plugin, ServiceKey } from '../../ecs/plugin.ts'
import type { CanvasSize } from '../../render/canvas-size.ts'
import { Camera } from '../camera/components.ts'
import { CameraRule } from '../camera/main-camera.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { passesPlugin } from '../passes/plugin.ts'
import { Transform } from '../transform/components.ts'
import { visibilityPlugin } from '../visibility/plugin.ts'
import { Director, type ViewsHost } from './director.ts'
import { flawOfViewport, VIEWPORT_FIELDS } from './fields.ts'
import { Roster } from './roster.ts'
import { Views } from './views.ts'

/** Each app with a canvas has a render plugin of its own. */
const RENDER = { name: 'render' } as ServiceKey<CanvasSize>

/** Draws the cameras that have a `Viewport`, and offers `Views`. It comes with that component. */
export const viewsPlugin: Plugin<Views, ViewsHost> = {
  name: 'views',
  requires: [passesPlugin, cameraPlugin, visibilityPlugin],
  start(app) {
    const { world, renderer } = app
    const view = app.service(cameraPlugin)
    const roster = new Roster(world, Viewport)
    const director = new Director(app, roster, renderer ? app.service(RENDER) : null)
    const views = new Views(view, director.compositor.main, roster.extras)
    world.setResource(CameraRule, () => roster.findMain())
    view.viewAt = (x, y) => views.at(x, y)
    if (renderer?.graph) renderer.graph.router = director.compositor
    app.addSystem({
      name: 'views',
      phase: 'visibility',
      after: ['transform'],
      before: ['camera'],
      reads: [Camera, Transform, Viewport],
      run: () => director.update(),
    })
    return views
  },
}

/** On a camera: has it drawn beside the others, in a part of the canvas or into a texture. */
export const Viewport: Component<typeof VIEWPORT_FIELDS> = /* @__PURE__ */ defineComponent(
  'Viewport',
  VIEWPORT_FIELDS,
  {
    defaults: { width: 1, height: 1, every: 1 },
    requires: [Camera],
    plugin: viewsPlugin,
    validate: flawOfViewport,
  },
)
