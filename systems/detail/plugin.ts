import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import type { World } from '../../ecs/world.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { drawPlugin } from '../draw/plugin.ts'
import { Mesh } from '../visibility/components.ts'
import { visibilityPlugin } from '../visibility/plugin.ts'
import { MoverRefiner } from './mover-refiner.ts'
import { DEFAULT_DETAIL, type DetailSettings, Sieve } from './sieve.ts'

/** @internal Levels of detail, and dropping what is small. It comes with `Detail`, and with a geometry that has levels. */
export const detailPlugin: CorePlugin<Sieve> = {
  name: 'detail',
  requires: [cameraPlugin, visibilityPlugin, drawPlugin],
  start(app) {
    const { world } = app
    const batcher = app.service(drawPlugin)
    const sieve = new Sieve(app.service(cameraPlugin), batcher.catalog, world.store(Mesh).geometry)
    batcher.refiner = new MoverRefiner(world, sieve, app.service(visibilityPlugin), batcher.catalog)
    app.addSystem({
      name: 'detail',
      phase: 'visibility',
      sets: ['per-view'],
      before: ['batch'],
      reads: [Detail],
      run: () => readSettings(world, sieve.settings),
    })
    return sieve
  },
}

/** How much detail is drawn. Put it on any entity, such as the camera: the first counts. */
export const Detail = /* @__PURE__ */ defineComponent(
  'Detail',
  {
    /** Multiplies every size on screen before it is judged: 2 keeps detail twice as far away. */
    bias: 'f32',
    /** A mesh whose bounding sphere is fewer than this many CSS pixels across is not drawn. */
    minPixels: 'f32',
    /** The share by which a size must exceed a threshold, once it has fallen below it, to count as above again. */
    hysteresis: 'f32',
  },
  {
    defaults: DEFAULT_DETAIL,
    plugin: detailPlugin,
    validate({ bias, minPixels, hysteresis }) {
      if (bias <= 0) return `"bias" must be above 0; got ${bias}.`
      return Math.min(minPixels, hysteresis) < 0 ? '"minPixels" and "hysteresis" cannot be negative.' : undefined
    },
  },
)

function readSettings(world: World, settings: DetailSettings): void {
  // Asking a world that has never had one would give it the columns.
  const entity = world.registry.uses(Detail) ? world.first(Detail) : null
  if (entity === null) {
    Object.assign(settings, DEFAULT_DETAIL)
    return
  }
  const { bias, minPixels, hysteresis } = world.store(Detail)
  settings.bias = bias[entity]
  settings.minPixels = minPixels[entity]
  settings.hysteresis = hysteresis[entity]
}
