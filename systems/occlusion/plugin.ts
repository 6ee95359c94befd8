import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { type Entity, handle } from '../../ecs/schema.ts'
import { Geometry } from '../../geometry/geometry.ts'
import { detailPlugin } from '../detail/plugin.ts'
import { drawPlugin } from '../draw/plugin.ts'
import { staticPlugin } from '../static/plugin.ts'
import { Transform } from '../transform/components.ts'
import { visibilityPlugin } from '../visibility/plugin.ts'
import { flawOf, Occlusion, type OcclusionState } from './occlusion.ts'
import { Painter } from './painter.ts'
import { Roster } from './roster.ts'

const NO_ENTITIES: readonly Entity[] = []

/** @internal Has the sieve drop what occluders hide. It comes with `Occluder`. */
export const occlusionPlugin: CorePlugin<Painter> = {
  name: 'occlusion',
  requires: [visibilityPlugin, drawPlugin, detailPlugin, staticPlugin],
  start(app) {
    const { world } = app
    const sieve = app.service(detailPlugin)
    const statics = app.service(staticPlugin)
    const { geometry } = world.store(Occluder)
    const roster = new Roster(world, statics, app.service(visibilityPlugin), geometry)
    const painter: Painter = new Painter(app, sieve, app.service(drawPlugin).catalog, roster, geometry)
    statics.onChange = roster.unsettle
    world.registry.watch(Occluder, roster.unsettle)

    // Not a system of its own: no other may come between this and the batches, and change what is drawn.
    sieve.paintOccluders = () => {
      const isOn = sieve.allowsOcclusion && sieve.view.layers !== 0 && world.resource(Occlusion).enabled
      statics.update()
      return painter.paint(isOn ? world.query(Occluder) : NO_ENTITIES)
    }
    app.addSystem({
      name: 'occlusion',
      phase: 'visibility',
      after: ['batch'],
      run() {
        const state: Record<Exclude<keyof OcclusionState, 'enabled'>, number> = world.resource(Occlusion)
        state.hidden = painter.occluders > 0 ? painter.buffer.hidden : 0
        state.occluders = painter.occluders
        state.triangles = painter.triangles
        painter.buffer.age()
      },
    })
    return painter
  },
}

/** Marks something large and solid, such as a wall or a hill. What is wholly behind occluders is not drawn. */
export const Occluder = /* @__PURE__ */ defineComponent(
  'Occluder',
  {
    /** A simpler shape that lies inside what is drawn. With none, the Mesh's geometry serves. */
    geometry: /* @__PURE__ */ handle('a geometry, such as box()', (value) => value instanceof Geometry),
  },
  {
    requires: [Transform],
    plugin: occlusionPlugin,
    validate: ({ geometry }) => (geometry ? flawOf(geometry) : undefined),
  },
)
