import { defineComponent } from '../../../ecs/component.ts'
import type { CorePlugin } from '../../../ecs/runtime.ts'
import { handle } from '../../../ecs/schema.ts'
import { ProbeGrid } from '../../../render/probes/grid.ts'
import { Transform } from '../../transform/components.ts'
import { faultOfShading, probeShadingPlugin, SHADING_DEFAULTS, SHADING_FIELDS } from './shading.ts'

const bakedProbesPlugin: CorePlugin = {
  name: 'baked-probes',
  requires: [probeShadingPlugin],
  start(app) {
    const { grid } = app.world.store(BakedProbes)
    app.service(probeShadingPlugin).push({ component: BakedProbes, gridOf: (entity) => grid.get(entity) })
  },
}

/** A probe volume whose light was traced beforehand. Its box lies about the entity's position, and does not turn or scale. */
export const BakedProbes = /* @__PURE__ */ defineComponent(
  'BakedProbes',
  {
    grid: handle('baked probes, from bakeProbes() or a .probes file', (value) => value instanceof ProbeGrid),
    ...SHADING_FIELDS,
  },
  { defaults: SHADING_DEFAULTS, requires: [Transform], plugin: bakedProbesPlugin, validate: faultOfShading },
)
