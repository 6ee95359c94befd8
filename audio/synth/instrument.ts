import { checkChoice, checkNumber, checkOptions } from '../../ecs/errors.ts'
import { checkVolume } from '../checks.ts'
import { checkEcho, type Echo } from './echo.ts'
import { checkFilter, type Filter } from './filter.ts'
import { WAVES, type Wave } from './oscillator.ts'
import { frequencyOf, type Pitch } from './pitch.ts'

/**
 * How notes sound: oscillator, filter, envelope and echo, in that order. Times are in seconds.
 *
 *   volume ┤  ╱╲
 *  sustain ┤ ╱  ╲_________
 *        0 ┼╱─────────────╲──
 *        attack, decay    release, which begins when the note is let go
 */
export interface Instrument {
  /** Default `'sine'`. */
  readonly wave?: Wave
  /** Default `'A4'`. In a song, it is what an `x` plays. Noise has none. */
  readonly pitch?: Pitch
  /** Default 0.5. */
  readonly volume?: number
  /** Default 0.005. */
  readonly attack?: number
  /** Default 0.1. */
  readonly decay?: number
  /** A share of `volume`. Default 1; with 0 the note is struck, and over after `decay`. */
  readonly sustain?: number
  /** Default 0.05. */
  readonly release?: number
  /** The semitones by which the pitch glides from the start of a note to its end. Default 0. */
  readonly slide?: number
  /** The semitones between two oscillators, on either side of the pitch; 0.1 gives a chorus. Default 0: only one. */
  readonly detune?: number
  /** `depth` is in semitones and `rate` in hertz. */
  readonly vibrato?: { readonly depth: number; readonly rate: number }
  readonly filter?: Filter
  readonly echo?: Echo
}

/** The most seconds that the synthesizer makes. More is likelier to be a slip of units than a wish. */
export const LONGEST = 600

const KEYS = [
  'wave',
  'pitch',
  'volume',
  'attack',
  'decay',
  'sustain',
  'release',
  'slide',
  'detune',
  'vibrato',
  'filter',
  'echo',
] satisfies (keyof Instrument)[]

export type Patch = ReturnType<typeof toPatch>

/** Checks an instrument and fills in its defaults. `otherKeys` are those that its `owner` has besides. */
export function toPatch(owner: string, instrument: Instrument, otherKeys: readonly string[]) {
  checkOptions(owner, instrument, [...KEYS, ...otherKeys])
  const { vibrato = { depth: 0, rate: 0 }, filter, echo } = instrument
  checkOptions('"vibrato"', vibrato, ['depth', 'rate'])
  const seconds = { min: 0, max: LONGEST }
  return {
    wave: checkChoice('"wave"', instrument.wave ?? 'sine', WAVES),
    frequency: frequencyOf(instrument.pitch ?? 'A4'),
    volume: checkVolume(instrument.volume ?? 0.5),
    attack: checkNumber('"attack"', instrument.attack ?? 0.005, seconds),
    decay: checkNumber('"decay"', instrument.decay ?? 0.1, seconds),
    sustain: checkNumber('"sustain"', instrument.sustain ?? 1, { min: 0, max: 1 }),
    release: checkNumber('"release"', instrument.release ?? 0.05, seconds),
    slide: checkNumber('"slide"', instrument.slide ?? 0, { min: -120, max: 120 }),
    detune: checkNumber('"detune"', instrument.detune ?? 0, { min: 0, max: 24 }),
    vibratoDepth: checkNumber('"vibrato.depth"', vibrato.depth, { min: 0, max: 24 }),
    vibratoRate: checkNumber('"vibrato.rate"', vibrato.rate, { min: 0, max: 200 }),
    filter: filter === undefined ? null : checkFilter(filter),
    echo: echo === undefined ? null : checkEcho(echo),
  }
}
