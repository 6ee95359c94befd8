import { defineComponent, Interpolated } from 'colonnade'

/** Moves in the fixed step, and is cleared away by a restart. */
export const Actor = defineComponent('Actor', {}, { requires: [Interpolated] })

const actor = { requires: [Actor] }

/** Metres per second. What flies far out of the arena is despawned. */
export const Velocity = defineComponent('Velocity', { x: 'f32', y: 'f32' }, actor)

/** Radians per second. */
export const Spin = defineComponent('Spin', { speed: 'f32' }, actor)

/** The player. It chases `goal`, which every device moves, and cannot be hurt for `grace` seconds. */
export const Ship = defineComponent('Ship', { goal: 'vec2', grace: 'f32', bubble: 'entity' }, actor)

/** Fires a fan of `barrels` shots every `interval` seconds. */
export const Gun = defineComponent('Gun', { barrels: 'u8', interval: 'f32', cooldown: 'f32' })

/** The ship's shot, which is spent after `pierce` kills. */
export const Bolt = defineComponent('Bolt', { pierce: 'u8' }, actor)

/** A growing circle that destroys all it reaches. */
export const Blast = defineComponent('Blast', { radius: 'f32', reach: 'f32' }, actor)

/** Hurts the ship on contact. */
export const Hazard = defineComponent('Hazard', { radius: 'f32' }, actor)

/** A hazard that can be shot. */
export const Enemy = defineComponent('Enemy', { health: 'f32', points: 'u16', debris: 'color' }, { requires: [Hazard] })

/** One of a ribbon. All share a looping path that crosses `target` when their `clock` is 0, and twist around it. */
export const Mote = defineComponent('Mote', {
  target: 'vec2',
  velocity: 'vec2',
  loop: 'vec2',
  clock: 'f32',
  strand: 'f32',
  spread: 'f32',
})

/** An enemy that shoots back, and leaves a shield cell. */
export const Gunner = defineComponent('Gunner')

/** Restores a shield. */
export const Cell = defineComponent('Cell', {}, actor)

/** Lit up by a hit, from 1 down to 0. */
export const Flash = defineComponent('Flash', { heat: 'f32' })

/** Fades out and despawns, while its size changes by `growth` times itself a second. */
export const Fade = defineComponent('Fade', { seconds: 'f32', growth: 'f32' }, actor)
