import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { createGeometry } from '../../geometry/geometry.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { bringPluginOf } from '../draw/catalog.ts'
import { drawPlugin } from '../draw/plugin.ts'
import { Transform } from '../transform/components.ts'
import type { Release } from './draws.ts'
import { EMITTER_FIELDS } from './fields.ts'
import { Packer } from './packer.ts'
import { Particles } from './particles.ts'
import { Simulation } from './simulation.ts'
import { Weaver } from './weaver.ts'

/** Simulates and draws particles, and offers `Particles`. It comes with `Emitter`. */
export const particlesPlugin: CorePlugin<Particles> = {
  name: 'particles',
  requires: [cameraPlugin, drawPlugin],
  start(app) {
    const { world } = app
    const view = app.service(cameraPlugin)
    const { drawList, catalog } = app.service(drawPlugin)
    const simulation = new Simulation(app, Emitter, world.store(Emitter))
    const { material } = world.store(Emitter)
    material.watch((id) => bringPluginOf(world, material.values[id]))
    const packer = new Packer(simulation.machine, view, app.log)
    // Only the number of its corners counts: the shader works out where they are.
    const quad = createGeometry({ positions: new Float32Array(6 * 3) })
    const weaver = new Weaver(drawList, view.forward, quad, packer.rows)
    const release: Release = (unused) => {
      catalog.onUnused(unused)
      if (simulation.pools.length === 0) catalog.onUnused(quad)
    }
    app.addSystem({
      name: 'particles',
      // By now nothing will move any more, and an entity can still be despawned.
      phase: 'visibility',
      before: ['transform'],
      reads: [Transform],
      writes: [Emitter],
      run: () => simulation.update(),
    })
    app.addSystem({
      name: 'cull-particles',
      phase: 'visibility',
      sets: ['per-view'],
      after: ['particles', 'cull'],
      before: ['batch'],
      run: () => packer.update(simulation.pools, release),
    })
    app.addSystem({
      name: 'batch-particles',
      phase: 'visibility',
      sets: ['per-view'],
      after: ['batch'],
      run: () => weaver.weave(packer.draws.all),
    })
    return new Particles(world, simulation, packer)
  },
}

/** Sends out particles from its entity's pose. They are rows of the engine's own, and not entities. */
export const Emitter = /* @__PURE__ */ defineComponent('Emitter', EMITTER_FIELDS, {
  defaults: { emitting: true, rateScale: 1, layers: 1 },
  requires: [Transform],
  plugin: particlesPlugin,
  validate: ({ rateScale, time }) =>
    Math.min(rateScale, time) < 0 ? '"rateScale" and "time" cannot be negative.' : undefined,
})
