import { ColonnadeError, show } from '../../ecs/errors.ts'
import { frequencyOf } from './pitch.ts'

export interface Pattern {
  readonly steps: number
  /** `start` and `length` are in steps. */
  readonly chords: readonly { start: number; length: number; frequencies: number[] }[]
}

/** Reads the notation of `SongTrack.pattern`. An `x` stands for `ownFrequency`. */
export function parsePattern(text: string, ownFrequency: number): Pattern {
  const words = typeof text === 'string' ? text.match(/[^\s|]+/g) : null
  if (!words) {
    throw new ColonnadeError('INVALID_ARGUMENT', `A track needs a pattern such as "C4 - E4 ."; got ${show(text)}.`)
  }
  const chords: Pattern['chords'][number][] = []
  for (const [step, word] of words.entries()) {
    const last = chords.at(-1)
    if (word === '-') {
      // After a rest, it is the rest that goes on.
      if (last && last.start + last.length === step) last.length++
    } else if (word !== '.') {
      const frequencies = word.split('+').map((name) => (name === 'x' ? ownFrequency : frequencyOf(name)))
      chords.push({ start: step, length: 1, frequencies })
    }
  }
  return { steps: words.length, chords }
}
