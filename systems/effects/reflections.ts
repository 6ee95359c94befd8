import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { reflectionsPass } from '../../render/effects/reflections.ts'
import { Camera } from '../camera/components.ts'
import { gBufferPlugin } from '../g-buffer/plugin.ts'
import { cameraEffect } from './camera-effect.ts'

const plugin: CorePlugin = /* @__PURE__ */ cameraEffect('reflections', () => Reflections, reflectionsPass, [
  gBufferPlugin,
])

/** On a camera: glossy surfaces mirror what is on the screen, and the surroundings where that has no answer. */
export const Reflections = /* @__PURE__ */ defineComponent(
  'Reflections',
  {
    /** The metres that a ray is followed. */
    range: 'f32',
    /** The metres that a thing is taken to reach back from what the screen shows of it. */
    thickness: 'f32',
    /** Surfaces of this roughness or more mirror only the surroundings. */
    maxRoughness: 'f32',
  },
  {
    defaults: { range: 20, thickness: 0.3, maxRoughness: 0.5 },
    requires: [Camera],
    plugin,
    validate: ({ range, thickness, maxRoughness }) =>
      Math.min(range, thickness, maxRoughness) > 0
        ? undefined
        : '"range", "thickness" and "maxRoughness" must be above 0.',
  },
)
