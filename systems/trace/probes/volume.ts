import { defineComponent } from '../../../ecs/component.ts'
import { Transform } from '../../transform/components.ts'

/** A box of probes about its entity's position, which trace rays to light what is in it. It does not turn or scale. */
export const ProbeVolume = /* @__PURE__ */ defineComponent(
  'ProbeVolume',
  {
    /** In metres. */
    size: 'vec3',
    /** The cells along each axis. A probe is in the middle of each. */
    counts: 'vec3',
    /** The metres outside the box over which its light gives way to the surroundings'. */
    fade: 'f32',
    intensity: 'f32',
    raysPerFrame: 'u32',
    /** The share of its light that a probe keeps at an update. */
    hysteresis: 'f32',
    /** Probes within this many metres of a mesh that changes, or of the range of such a light, wake up. */
    wakeDistance: 'f32',
  },
  {
    defaults: { size: [10, 4, 10], counts: [6, 3, 6], fade: 0.5, intensity: 1, raysPerFrame: 2048, hysteresis: 0.7, wakeDistance: 3 },
    requires: [Transform],
  },
)
