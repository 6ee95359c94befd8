import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { bloomPass } from '../../render/effects/bloom.ts'
import { Camera } from '../camera/components.ts'
import { cameraEffect } from './camera-effect.ts'

const plugin: CorePlugin = /* @__PURE__ */ cameraEffect('bloom', () => Bloom, bloomPass)

/** On a camera: bright light glows. */
export const Bloom = /* @__PURE__ */ defineComponent(
  'Bloom',
  {
    /** How much of the light above `threshold` is blurred and added back. */
    strength: 'f32',
    threshold: 'f32',
  },
  {
    defaults: { strength: 0.3, threshold: 1 },
    requires: [Camera],
    plugin,
    validate: ({ strength, threshold }) =>
      Math.min(strength, threshold) < 0 ? '"strength" and "threshold" cannot be negative.' : undefined,
  },
)
