import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { HALO, haloPass } from '../../render/effects/halos.ts'
import { LIGHT, LIGHT_KINDS, LightList } from '../../render/lights/light-list.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { Light } from '../light/components.ts'
import { reachesInto } from '../light/gather.ts'
import { writeLightRecord } from '../light/record.ts'
import { passesPlugin } from '../passes/plugin.ts'

const haloPlugin: CorePlugin = {
  name: 'halos',
  requires: [passesPlugin, cameraPlugin],
  start(app) {
    const { world, time } = app
    const view = app.service(cameraPlugin)
    const { radius, core, strength } = world.store(Halo)
    const list = new LightList()

    function gather(): LightList {
      const entities = world.query(Halo)
      list.count = 0
      for (let index = 0; index < entities.length; index++) {
        const entity = entities[index]
        if (!world.has(entity, Light) || strength[entity] <= 0) continue
        const at = list.reserve()
        const { data } = list
        writeLightRecord(world, entity, time.alpha, data, at)
        data[at + HALO.radius] = radius[entity]
        data[at + HALO.core] = core[entity]
        data[at + HALO.strength] = strength[entity]
        if (data[at + LIGHT.kind] === LIGHT_KINDS.directional || reachesInto(view.planes, data, at)) list.count++
      }
      return list
    }

    const exist = () => view.camera !== null && world.count(Halo) > 0
    app.service(passesPlugin).add(haloPass({ exist, gather }))
  },
}

/** Beside a `Light`: a glow in its colour, which fades as solid things hide the light. */
export const Halo = /* @__PURE__ */ defineComponent(
  'Halo',
  {
    /** In metres; for a directional light, in radians. */
    radius: 'f32',
    /** The share of the radius that stands for the light itself. The halo is as bright as that is in sight. */
    core: 'f32',
    /** Its middle has the light's colour times its intensity times this. */
    strength: 'f32',
  },
  {
    defaults: { radius: 0.5, core: 0.15, strength: 0.4 },
    requires: [Light],
    plugin: haloPlugin,
    validate({ radius, core, strength }) {
      if (radius <= 0) return `"radius" must be above 0; got ${radius}.`
      if (core <= 0 || core > 1) return `"core" is above 0 and up to 1; got ${core}.`
      if (strength < 0) return `"strength" cannot be negative; got ${strength}.`
    },
  },
)
