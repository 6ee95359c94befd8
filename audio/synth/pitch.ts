import { ColonnadeError, checkNumber, show } from '../../ecs/errors.ts'

/** Hertz, or a note's name: `'A4'` is 440, `'C4'` is middle C, and `'F#3'` and `'Bb2'` are sharp and flat. */
export type Pitch = number | string

const SEMITONES_FROM_A: Readonly<Record<string, number>> = { C: -9, D: -7, E: -5, F: -4, G: -2, A: 0, B: 2 }

/** In hertz, by equal temperament. */
export function frequencyOf(pitch: Pitch): number {
  if (typeof pitch !== 'string') return checkNumber('A pitch', pitch, { above: 0 })
  const match = /^([A-G])([#b]?)(\d)$/.exec(pitch)
  if (!match) {
    throw new ColonnadeError('INVALID_ARGUMENT', `${show(pitch)} is no note. Write one as "C4", "F#3" or "Bb2".`)
  }
  const [, letter, accidental, octave] = match
  const semitones = SEMITONES_FROM_A[letter] + (accidental === '#' ? 1 : accidental === 'b' ? -1 : 0)
  return 440 * 2 ** (Number(octave) - 4 + semitones / 12)
}
