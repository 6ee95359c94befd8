import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { handle } from '../../ecs/schema.ts'
import { detailPlugin } from '../detail/plugin.ts'
import { drawPlugin } from '../draw/plugin.ts'
import { Transform } from '../transform/components.ts'
import { transformPlugin } from '../transform/plugin.ts'
import { Mesh } from '../visibility/components.ts'
import { visibilityPlugin } from '../visibility/plugin.ts'
import { Audit } from './audit.ts'
import { Placements } from './placements.ts'
import { Scenery } from './scenery.ts'
import { SceneryBatcher } from './scenery-batcher.ts'
import { Statics } from './statics.ts'
import { Tracker } from './tracker.ts'

/** @internal Keeps what is static in a tree, with its rows on the GPU. It comes with `Static` and `Scatter`. */
export const staticPlugin: CorePlugin<Statics> = {
  name: 'static',
  requires: [transformPlugin, visibilityPlugin, drawPlugin, detailPlugin],
  start(app) {
    const { world } = app
    const culler = app.service(visibilityPlugin)
    const batcher = app.service(drawPlugin)
    const sieve = app.service(detailPlugin)
    const tracker = new Tracker(world, app.service(transformPlugin), Static, Scatter)
    const scenery = new Scenery(world, batcher.catalog, sieve.heap)
    const scatters = { ...world.store(Scatter), present: world.registry.table(Scatter).present }
    const statics = new Statics(app, tracker, scenery, culler, scatters)
    const audit = app.debug ? new Audit(world, tracker) : null
    batcher.joiner = new SceneryBatcher(statics, sieve, batcher, culler)
    app.addSystem({
      name: 'static',
      phase: 'visibility',
      before: ['transform'],
      reads: [Mesh, Transform, Scatter],
      run({ log }) {
        statics.update()
        audit?.check(log)
      },
    })
    return statics
  },
}

/**
 * For an entity, and all below it, that seldom changes: it then costs a frame nothing unless it is seen. Change it with
 * `world.set`, since raw writes to its Transform and Mesh are not noticed.
 */
export const Static = /* @__PURE__ */ defineComponent('Static', {}, { plugin: staticPlugin })

/** Shows the entity's mesh at each of many poses, relative to its own, instead of at its own. */
export const Scatter = /* @__PURE__ */ defineComponent(
  'Scatter',
  { placements: /* @__PURE__ */ handle('placements, from createPlacements()', (value) => value instanceof Placements) },
  { requires: [Mesh, Static] },
)
