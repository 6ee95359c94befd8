import { ColonnadeError, checkNumber, checkOptions } from '../../ecs/errors.ts'
import { checkSampleRate, DEFAULT_SAMPLE_RATE, type Pcm } from '../pcm.ts'
import { applyEcho, echoTail } from './echo.ts'
import { type Instrument, LONGEST, toPatch } from './instrument.ts'
import { addInto, avoidClipping } from './mixdown.ts'
import { renderNote } from './note.ts'

/** One note of an instrument. */
export interface Tone extends Instrument {
  /** The seconds for which it is held, before its release. Default: its attack and decay. */
  readonly duration?: number
  /** The seconds before it starts. Default 0. */
  readonly at?: number
}

/** The options of `synthesize` and `compose`. */
export interface SynthOptions {
  /** Default 48,000. */
  readonly sampleRate?: number
}

/** Makes a mono effect from a tone, or from several laid over each other. The same tones give the same samples. */
export function synthesize(tones: Tone | readonly Tone[], options: SynthOptions = {}): Pcm {
  checkOptions('synthesize', options, ['sampleRate'])
  const sampleRate = checkSampleRate(options.sampleRate ?? DEFAULT_SAMPLE_RATE)
  const layers = [tones].flat().map((tone) => {
    const patch = toPatch('A tone', tone, ['duration', 'at'])
    const held = checkNumber('"duration"', tone.duration ?? patch.attack + patch.decay, { min: 0, max: LONGEST })
    const start = Math.round(checkNumber('"at"', tone.at ?? 0, { min: 0, max: LONGEST }) * sampleRate)
    const dry = renderNote(patch, patch.frequency, held, sampleRate)
    const samples = new Float32Array(dry.length + echoTail(patch.echo, sampleRate))
    samples.set(dry)
    if (patch.echo) applyEcho(samples, patch.echo, sampleRate)
    return { start, samples }
  })
  if (layers.length === 0) throw new ColonnadeError('INVALID_ARGUMENT', 'synthesize needs at least one tone.')

  const out = new Float32Array(Math.max(...layers.map(({ start, samples }) => start + samples.length)))
  for (const { start, samples } of layers) addInto(out, samples, start, 1)
  return { sampleRate, channels: avoidClipping([out]) }
}
