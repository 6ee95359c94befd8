import { defineComponent, Interpolated } from 'colonnade'
import { SHAPES } from './shapes.ts'
import { UPGRADES } from './state.ts'

/** Moves in the fixed step, and is cleared away by a restart. */
export const Actor = defineComponent('Actor', {}, { requires: [Interpolated] })

const actor = { requires: [Actor] }

/** Metres per second. What flies far out of the arena is despawned. */
export const Velocity = defineComponent('Velocity', { x: 'f32', y: 'f32' }, actor)

/** Radians per second about each of its own axes. */
export const Spin = defineComponent('Spin', { x: 'f32', y: 'f32', z: 'f32' }, actor)

// The player's side

/** It chases `goal`, which every device moves, and cannot be hurt for `grace` seconds. */
export const Ship = defineComponent('Ship', { goal: 'vec2', grace: 'f32', bubble: 'entity' }, actor)

/** The seconds until each of the ship's weapons can fire again. */
export const Cooldowns = defineComponent('Cooldowns', { gun: 'f32', lance: 'f32', seekers: 'f32' })

/** It is spent after `pierce` kills, or on what survives it. */
export const Bolt = defineComponent('Bolt', { pierce: 'u8' }, actor)

/** A missile that turns towards its prey, and bursts on a hit or when its `fuse` has burnt down. */
export const Seeker = defineComponent('Seeker', { prey: 'entity', fuse: 'f32' }, actor)

/** Circles the ship. */
export const Blade = defineComponent('Blade', { angle: 'f32' }, actor)

/** A growing circle that does `damage` a second to all within it. */
export const Blast = defineComponent('Blast', { radius: 'f32', reach: 'f32', damage: 'f32' }, actor)

/** Restores a shield. */
export const Cell = defineComponent('Cell', {}, actor)

/** One of the upgrades on offer. Its `slot` is -1, 0 or 1, from the left. */
export const Pod = defineComponent('Pod', { upgrade: UPGRADES, slot: 'i8', age: 'f32' }, actor)

// The swarm's side

/** Hurts the ship on contact. Only blasts and blades harm one that has no `points`, as an enemy's shot has not. */
export const Hazard = defineComponent('Hazard', { radius: 'f32', health: 'f32', points: 'u16' }, actor)

/** Hatches `motes` evenly over `seconds`, and holds what their paths share. See shapes.ts. */
export const Formation = defineComponent(
  'Formation',
  {
    shape: SHAPES,
    motes: 'u32',
    seconds: 'f32',
    spot: 'vec2',
    side: 'f32',
    speed: 'f32',
    size: 'f32',
    leader: 'entity',
    clock: 'f64',
    hatched: 'u32',
    alive: 'u32',
  },
  actor,
)

/** One of the ten thousand. See `Flight` in shapes.ts. */
export const Mote = defineComponent('Mote', { formation: 'entity', along: 'f32', lane: 'f32', rank: 'f32' })

/** Fires `barrels` shots, `fan` radians apart: at the ship, or if it has a `turn`, that much further round each time. */
export const Gun = defineComponent(
  'Gun',
  { barrels: 'u8', fan: 'f32', interval: 'f32', cooldown: 'f32', turn: 'f32', heading: 'f32' },
  { defaults: { fan: 0.28, interval: 1.8, cooldown: 1.5 } },
)

/** The boss. Sequences move her `place`, which is in shares of the arena. `vigour` is her organs' full health. */
export const Queen = defineComponent('Queen', { place: 'vec2', vigour: 'f32' }, actor)

/** A part of the Queen that can be hurt. It keeps its `reach` from her, and circles at `orbit` radians a second. */
export const Organ = defineComponent('Organ', { angle: 'f32', reach: 'f32', orbit: 'f32' })

// For show

/** Lit up by a hit, from 1 down to 0. */
export const Flash = defineComponent('Flash', { heat: 'f32' })

/** Its mesh and its light fade out, while its size changes by `growth` times itself a second. Then it despawns. */
export const Fade = defineComponent('Fade', { seconds: 'f32', growth: 'f32' }, actor)

/** What is left of a mote: it scatters, and is drawn into the ship. */
export const Dust = defineComponent('Dust', { x: 'f32', y: 'f32', age: 'f32' }, actor)
