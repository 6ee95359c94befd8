import { defineComponent } from '../../ecs/component.ts'

/** An entity's pose relative to its parent, or to the world if it has none. Things face -Z, with +Y up. */
export const Transform = /* @__PURE__ */ defineComponent(
  'Transform',
  { position: 'vec3', rotation: 'quat', scale: 'vec3' },
  { defaults: { scale: [1, 1, 1] }, kernel: true },
)

/**
 * For entities that move in `fixedUpdate`: they are drawn between their last two poses, so motion is smooth at any
 * frame rate. The engine fills in the fields. After a teleport, add it again to forget the old pose.
 */
export const Interpolated = /* @__PURE__ */ defineComponent(
  'Interpolated',
  { position: 'vec3', rotation: 'quat', scale: 'vec3', remembered: 'bool' },
  { requires: [Transform], kernel: true },
)

/** Exempts an entity, and all below it, from a `Static` further up: the sails of a windmill. */
export const Dynamic = /* @__PURE__ */ defineComponent('Dynamic')
