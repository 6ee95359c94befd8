import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { ambientOcclusionPass } from '../../render/effects/ambient-occlusion.ts'
import { Camera } from '../camera/components.ts'
import { gBufferPlugin } from '../g-buffer/plugin.ts'
import { cameraEffect } from './camera-effect.ts'

const plugin: CorePlugin = /* @__PURE__ */ cameraEffect(
  'ambient-occlusion',
  () => AmbientOcclusion,
  ambientOcclusionPass,
  [gBufferPlugin],
)

/** On a camera: corners and creases get less of the ambient or the sky's light. */
export const AmbientOcclusion = /* @__PURE__ */ defineComponent(
  'AmbientOcclusion',
  {
    /** The metres within which one thing shades another. */
    radius: 'f32',
    /** A power of the share that is seen: 1 is true to life, more is darker, and 0 is off. */
    strength: 'f32',
  },
  {
    defaults: { radius: 1, strength: 1 },
    requires: [Camera],
    plugin,
    validate({ radius, strength }) {
      if (radius <= 0) return `"radius" must be above 0; got ${radius}.`
      return strength < 0 ? `"strength" cannot be negative; got ${strength}.` : undefined
    },
  },
)
