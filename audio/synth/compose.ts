import { ColonnadeError, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import { checkFlag } from '../checks.ts'
import { checkSampleRate, DEFAULT_SAMPLE_RATE, type Pcm } from '../pcm.ts'
import { withEcho } from './echo.ts'
import { type Instrument, LONGEST, type Patch, toPatch } from './instrument.ts'
import { addInto, avoidClipping } from './mixdown.ts'
import { renderNote } from './note.ts'
import { type Pattern, parsePattern } from './pattern.ts'
import type { SynthOptions } from './synthesize.ts'

/** An instrument and what it plays. */
export interface Track extends Instrument {
  /**
   * A word for each step: a note (`C4`), a chord (`C4+E4+G4`), `x` for the instrument's own pitch, `-` to hold and
   * `.` to rest. A `|` is only for the eye. A pattern that is shorter than the song repeats.
   */
  readonly pattern: string
  /** From -1, left, to 1, right. Default 0. */
  readonly pan?: number
}

export interface Song {
  /** Beats a minute. */
  readonly tempo: number
  /** Default 4. */
  readonly stepsPerBeat?: number
  /** The length of the song. Default: that of the longest pattern. */
  readonly steps?: number
  /** Whether what rings on past the end comes round to the start, for a loop without a seam. Default `true`. */
  readonly loop?: boolean
  readonly tracks: readonly Track[]
}

/** Makes stereo music from patterns. The same song gives the same samples. */
export function compose(song: Song, options: SynthOptions = {}): Pcm {
  checkOptions('A song', song, ['tempo', 'stepsPerBeat', 'steps', 'loop', 'tracks'])
  checkOptions('compose', options, ['sampleRate'])
  const sampleRate = checkSampleRate(options.sampleRate ?? DEFAULT_SAMPLE_RATE)
  const tempo = checkNumber('"tempo"', song.tempo, { min: 1, max: 1000 })
  const stepSeconds = 60 / tempo / checkNumber('"stepsPerBeat"', song.stepsPerBeat ?? 4, { above: 0, max: 64 })
  const loop = checkFlag('"loop"', song.loop ?? true)
  if (!Array.isArray(song.tracks) || song.tracks.length === 0) {
    throw new ColonnadeError('INVALID_ARGUMENT', `A song needs a list of tracks; got ${show(song.tracks)}.`)
  }
  const parts = song.tracks.map((track: Track, index) => {
    const patch = toPatch(`Track ${index}`, track, ['pattern', 'pan'])
    const pan = checkNumber('"pan"', track.pan ?? 0, { min: -1, max: 1 })
    return { patch, pan, pattern: parsePattern(track.pattern, patch.frequency) }
  })
  const longest = Math.max(...parts.map(({ pattern }) => pattern.steps))
  const steps = checkNumber('"steps"', song.steps ?? longest, { integer: true, min: 1 })
  checkNumber('The length of a song in seconds', steps * stepSeconds, { max: LONGEST })

  const tracks = parts.map(({ patch, pattern }) => renderTrack(patch, pattern, steps, stepSeconds, sampleRate))
  const frames = loop ? Math.round(steps * stepSeconds * sampleRate) : Math.max(...tracks.map(({ length }) => length))
  const [left, right] = [new Float32Array(frames), new Float32Array(frames)]
  for (const [index, samples] of tracks.entries()) {
    const angle = ((parts[index].pan + 1) * Math.PI) / 4
    addInto(left, samples, 0, Math.cos(angle))
    addInto(right, samples, 0, Math.sin(angle))
  }
  return { sampleRate, channels: avoidClipping([left, right]) }
}

function renderTrack(patch: Patch, pattern: Pattern, steps: number, stepSeconds: number, sampleRate: number) {
  // One frame more, for a last note whose start and length were both rounded up.
  const out = new Float32Array(Math.round((steps * stepSeconds + patch.release) * sampleRate) + 1)
  // Music repeats itself, so most notes are made once and added many times.
  const notes = new Map<string, Float32Array>()
  for (let repeat = 0; repeat < steps; repeat += pattern.steps) {
    for (const { start, length, frequencies } of pattern.chords) {
      const step = repeat + start
      if (step >= steps) break
      const held = Math.min(length, steps - step) * stepSeconds
      for (const frequency of frequencies) {
        const key = `${frequency} ${held}`
        const note = notes.get(key) ?? renderNote(patch, frequency, held, sampleRate)
        notes.set(key, note)
        addInto(out, note, Math.round(step * stepSeconds * sampleRate), 1)
      }
    }
  }
  return patch.echo ? withEcho(out, patch.echo, sampleRate) : out
}
