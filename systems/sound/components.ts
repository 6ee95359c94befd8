import { RATES, VOLUMES } from '../../audio/checks.ts'
import { DEFAULT_RANGE, FALLOFFS, validateRange } from '../../audio/spatial.ts'
import { Stream } from '../../audio/stream.ts'
import { defineComponent } from '../../ecs/component.ts'
import { handle } from '../../ecs/schema.ts'
import { Transform } from '../transform/components.ts'

export const SPACES = ['world', 'listener', 'none'] as const

/** What a position is relative to. With `'none'` it is ignored, and the sound is heard as it was recorded. */
export type SoundSpace = (typeof SPACES)[number]

/** Plays a sound from its entity: either one by name, in a stream of its own, or a stream that it shares. */
export const SoundSource = /* @__PURE__ */ defineComponent(
  'SoundSource',
  {
    /** A name that was given to `define` or `load`. */
    sound: 'string',
    /** In place of `sound`. It has its own rate, looping and bus. */
    stream: /* @__PURE__ */ handle('a Stream', (value): value is Stream => value instanceof Stream),
    /** Clear it to pause, or to drop out of a shared stream. It is cleared at the sound's end; set it to play again. */
    playing: 'bool',
    volume: 'f32',
    rate: 'f32',
    loop: 'bool',
    bus: 'string',
    space: SPACES,
    falloff: FALLOFFS,
    /** The metres within which it is at full volume. */
    near: 'f32',
    /** The metres beyond which it is silent. */
    far: 'f32',
    /** The radians from its -Z within which it is at full volume. */
    innerAngle: 'f32',
    /** The radians from its -Z beyond which it is at `outerVolume`. */
    outerAngle: 'f32',
    outerVolume: 'f32',
  },
  {
    defaults: {
      playing: true,
      volume: 1,
      rate: 1,
      bus: 'effects',
      ...DEFAULT_RANGE,
      innerAngle: Math.PI,
      outerAngle: Math.PI,
    },
    requires: [Transform],
    validate(source) {
      const { sound, stream, volume, rate, innerAngle, outerAngle, outerVolume } = source
      if (sound !== '' && stream !== null) return 'Give it "sound" or "stream", not both.'
      if (volume < 0 || volume > VOLUMES.max) return `"volume" must be from 0 to ${VOLUMES.max}; got ${volume}.`
      if (rate < RATES.min || rate > RATES.max) return `"rate" must be from 1/16 to 16; got ${rate}.`
      if (outerVolume < 0 || outerVolume > 1) return `"outerVolume" must be from 0 to 1; got ${outerVolume}.`
      if (innerAngle < 0 || Math.fround(innerAngle) > Math.fround(outerAngle) || outerAngle > Math.fround(Math.PI)) {
        return `Angles are in radians, with 0 ≤ "innerAngle" ≤ "outerAngle" ≤ π; got ${innerAngle} and ${outerAngle}.`
      }
      return validateRange(source)
    },
  },
)

/** The ears, facing their entity's -Z. The first active one hears; with none, the camera does. */
export const Listener = /* @__PURE__ */ defineComponent(
  'Listener',
  { active: 'bool' },
  { defaults: { active: true }, requires: [Transform] },
)
