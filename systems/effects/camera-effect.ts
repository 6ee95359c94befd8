import type { AnyComponent, Component } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import type { Pass } from '../../render/graph/pass.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { passesPlugin } from '../passes/plugin.ts'

/**
 * The plugin of an effect that is set by a component of numbers on the camera. Its pass runs for cameras that have the
 * component, and finds their values in the `params` that it was made with.
 */
export function cameraEffect<Params extends Record<string, number>>(
  name: string,
  settings: () => AnyComponent,
  createPass: (params: Params) => Pass,
  requires: CorePlugin<unknown>['requires'] = [],
): CorePlugin {
  return {
    name,
    requires: [passesPlugin, cameraPlugin, ...requires],
    start(app) {
      const { world } = app
      const view = app.service(cameraPlugin)
      const component = settings()
      const columns = world.store(component as Component) as Record<string, Float32Array>
      const fields = Object.keys(columns)
      const params: Record<string, number> = Object.fromEntries(fields.map((field) => [field, 0.5]))
      const pass = createPass(params as Params)
      app.service(passesPlugin).add({
        ...pass,
        runIf(quality) {
          const { camera } = view
          if (camera === null || !world.has(camera, component)) return false
          for (let index = 0; index < fields.length; index++) params[fields[index]] = columns[fields[index]][camera]
          return pass.runIf?.(quality) ?? true
        },
      })
    },
  }
}
