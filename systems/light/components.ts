import { defineComponent } from '../../ecs/component.ts'
import { Transform } from '../transform/components.ts'

/** A light that shines along its entity's -Z. */
export const Light = /* @__PURE__ */ defineComponent(
  'Light',
  {
    type: ['directional'],
    color: 'color',
    /** In lux: π makes a white surface that faces it fully white. */
    intensity: 'f32',
  },
  { defaults: { intensity: 2.5 }, requires: [Transform] },
)

export const DEFAULT_ENVIRONMENT = { background: '#1b2130', ambient: '#70788a' }

/** The surroundings. The first entity that has it sets them; with none, the defaults hold. */
export const Environment = /* @__PURE__ */ defineComponent(
  'Environment',
  {
    background: 'color',
    /** Light that arrives evenly from all sides. */
    ambient: 'color',
  },
  { defaults: DEFAULT_ENVIRONMENT },
)
