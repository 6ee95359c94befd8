import { type Component, defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { keepState } from '../../ecs/saved-state.ts'
import { Transform } from '../transform/components.ts'
import { Columns } from './columns.ts'
import { BODY_FIELDS, CHARACTER_FIELDS, COLLIDER_FIELDS } from './fields.ts'
import { Host } from './host.ts'
import { Physics } from './physics.ts'
import { validateBody, validateCharacter, validateCollider } from './rules.ts'
import { savedPhysics } from './saved.ts'

/** Simulates bodies, colliders and characters in the system `physics`, and offers `Physics`. It comes with each. */
export const physicsPlugin: CorePlugin<Physics> = {
  name: 'physics',
  start(app) {
    const host = new Host(new Columns(app, Body, Collider, Character))
    for (const state of savedPhysics(host)) keepState(app.world, state)
    app.addSystem({
      name: 'physics',
      phase: 'fixedUpdate',
      reads: [Collider],
      writes: [Transform, Body, Character],
      run: () => host.step(),
    })
    return new Physics(host)
  },
  stop: (physics) => physics.host.dispose(),
}

/** Makes an entity one rigid thing, whose shape is that of the colliders at and below it. */
export const Body: Component<typeof BODY_FIELDS> = /* @__PURE__ */ defineComponent('Body', BODY_FIELDS, {
  defaults: { gravityScale: 1, canSleep: true },
  requires: [Transform],
  validate: validateBody,
  plugin: physicsPlugin,
})

/** A solid shape, which scales with the entity. It belongs to the nearest `Body` at or above it; with none, it is fixed. */
export const Collider: Component<typeof COLLIDER_FIELDS> = /* @__PURE__ */ defineComponent(
  'Collider',
  COLLIDER_FIELDS,
  {
    defaults: { size: [1, 1, 1], radius: 0.5, height: 1, friction: 0.5, density: 100, layers: 1, collidesWith: 0xffff },
    requires: [Transform],
    validate: validateCollider,
    plugin: physicsPlugin,
  },
)

/** Walks an entity along walls, up slopes and steps, and on what moves. Its `Collider` is a capsule or a sphere. */
export const Character: Component<typeof CHARACTER_FIELDS> = /* @__PURE__ */ defineComponent(
  'Character',
  CHARACTER_FIELDS,
  {
    defaults: { gravityScale: 1, maxSlope: 0.8, stepHeight: 0.35, strength: 1000, groundNormal: [0, 1, 0] },
    requires: [Collider],
    validate: validateCharacter,
    plugin: physicsPlugin,
  },
)
