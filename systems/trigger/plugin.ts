import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { Transform } from '../transform/components.ts'
import { Overlaps } from './overlaps.ts'
import { Triggers } from './triggers.ts'

/** Sends `trigger.enter` and `trigger.leave`, and offers `Triggers`. It comes with `Trigger`. */
export const triggersPlugin: CorePlugin<Triggers> = {
  name: 'triggers',
  start(app) {
    const { world } = app
    const overlaps = new Overlaps(world, world.store(Trigger), world.store(Visitor))
    const triggers = new Triggers(app, overlaps, Trigger, Visitor)
    app.addSystem({
      name: 'triggers',
      phase: 'postUpdate',
      // Being in the set makes its name known, even in a game with no tracks, animation or controllers.
      sets: ['posing'],
      after: ['posing'],
      reads: [Trigger, Visitor, Transform],
      run: (context) => triggers.update(context),
    })
    return triggers
  },
}

/** Checks triggers in each fixed step instead of once a frame, so that their events fall on the same ticks in every run. */
export const fixedTriggersPlugin: CorePlugin = {
  name: 'fixed-triggers',
  start(app) {
    // This brings the plugin, if nothing has yet.
    app.world.store(Trigger)
    const triggers = app.service(triggersPlugin)
    app.systems.remove('triggers')
    app.addSystem({
      name: 'triggers',
      phase: 'fixedUpdate',
      reads: [Trigger, Visitor, Transform],
      run: (context) => triggers.update(context),
    })
  },
}

/** An invisible box or sphere about the entity, which tells when a `Visitor` enters and leaves. */
export const Trigger = /* @__PURE__ */ defineComponent(
  'Trigger',
  {
    shape: ['box', 'sphere'],
    /** The sides of a box. It turns and scales with the entity. */
    size: 'vec3',
    /** Of a sphere. It grows with the entity's longest axis. */
    radius: 'f32',
    /** A bit mask: it notices the visitors that share a bit with it. */
    layers: 'u32',
  },
  {
    defaults: { size: [1, 1, 1], radius: 0.5, layers: 1 },
    requires: [Transform],
    plugin: triggersPlugin,
    validate: ({ size, radius }) =>
      Math.min(radius, ...size) < 0 ? '"size" and "radius" cannot be negative.' : undefined,
  },
)

/** Makes triggers notice an entity, as a sphere about its position. It needs no mesh. */
export const Visitor = /* @__PURE__ */ defineComponent(
  'Visitor',
  {
    /** In metres, whatever the entity's scale. With 0, it is a point. */
    radius: 'f32',
    /** A bit mask: triggers that share a bit with it notice it. */
    layers: 'u32',
  },
  {
    defaults: { layers: 1 },
    requires: [Transform],
    validate: ({ radius }) => (radius < 0 ? `"radius" cannot be negative; got ${radius}.` : undefined),
  },
)
