import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { bloomPass } from '../../render/effects/bloom.ts'
import { Camera } from '../camera/components.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { passesPlugin } from '../passes/plugin.ts'

const bloomPlugin: CorePlugin = {
  name: 'bloom',
  requires: [passesPlugin, cameraPlugin],
  start(app) {
    const { world } = app
    const view = app.service(cameraPlugin)
    const { strength, threshold } = world.store(Bloom)
    app.service(passesPlugin).add(
      bloomPass((settings) => {
        const { camera } = view
        settings.strength = camera !== null && world.has(camera, Bloom) ? strength[camera] : 0
        settings.threshold = threshold[camera ?? 0]
      }),
    )
  },
}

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
    plugin: bloomPlugin,
    validate: ({ strength, threshold }) =>
      Math.min(strength, threshold) < 0 ? '"strength" and "threshold" cannot be negative.' : undefined,
  },
)
