import { ColonnadeError, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import { checkFlag } from '../checks.ts'
import { checkSampleRate, DEFAULT_SAMPLE_RATE, type Pcm } from '../pcm.ts'
import { applyEcho, echoTail } from './echo.ts'
import { type Instrument, LONGEST, type Patch, toPatch } from './instrument.ts'
import { addInto, avoidClipping } from './mixdown.ts'
import { renderNote } from './note.ts'
import { type Pattern, parsePattern } from './pattern.ts'
import type { SynthOptions } from './synthesize.ts'

/** An instrument and what it plays. */
export interface SongTrack extends Instrument {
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
  readonly tracks: readonly SongTrack[]
}

interface Grid {
  readonly steps: number
  readonly stepSeconds: number
  readonly sampleRate: number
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
  const parts = song.tracks.map((track: SongTrack, index) => {
    const patch = toPatch(`Track ${index}`, track, ['pattern', 'pan'])
    const pan = checkNumber('"pan"', track.pan ?? 0, { min: -1, max: 1 })
    return { patch, pan, pattern: parsePattern(track.pattern, patch.frequency) }
  })
  const longest = Math.max(...parts.map(({ pattern }) => pattern.steps))
  const steps = checkNumber('"steps"', song.steps ?? longest, { integer: true, min: 1 })
  checkNumber('The length of a song in seconds', steps * stepSeconds, { max: LONGEST })

  const grid = { steps, stepSeconds, sampleRate }
  const framesIn = (seconds: number) => Math.round(seconds * sampleRate)
  const tail = Math.max(...parts.map(({ patch }) => framesIn(patch.release) + echoTail(patch.echo, sampleRate)))
  // A little more, for a last note whose start and length were both rounded up.
  const track = new Float32Array(framesIn(steps * stepSeconds) + tail + 2)
  const frames = loop ? framesIn(steps * stepSeconds) : track.length
  const [left, right] = [new Float32Array(frames), new Float32Array(frames)]
  for (const { patch, pattern, pan } of parts) {
    renderTrack(track, patch, pattern, grid)
    const angle = ((pan + 1) * Math.PI) / 4
    addInto(left, track, 0, Math.cos(angle))
    addInto(right, track, 0, Math.sin(angle))
  }
  return { sampleRate, channels: avoidClipping([left, right]) }
}

function renderTrack(
  out: Float32Array,
  patch: Patch,
  pattern: Pattern,
  { steps, stepSeconds, sampleRate }: Grid,
): void {
  out.fill(0)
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
  if (patch.echo) applyEcho(out, patch.echo, sampleRate)
}
