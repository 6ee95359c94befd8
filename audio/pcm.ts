import { ColonnadeError, checkNumber, show } from '../ecs/errors.ts'

/** Samples from -1 to 1. A frame is one sample of each channel. */
export interface Pcm {
  /** Frames per second. */
  readonly sampleRate: number
  /** One array for mono; left and right for stereo. */
  readonly channels: readonly Float32Array[]
}

export const DEFAULT_SAMPLE_RATE = 48_000

/** The range that Web Audio guarantees. */
export function checkSampleRate(sampleRate: unknown): number {
  return checkNumber('"sampleRate"', sampleRate, { integer: true, min: 8000, max: 96_000 })
}

/** Returns the number of frames. One NaN would poison all that is mixed with it, so every sample is looked at. */
export function checkChannels(owner: string, channels: readonly Float32Array[]): number {
  const isList = Array.isArray(channels) && channels.length >= 1 && channels.length <= 2
  if (!isList || !channels.every((samples) => samples instanceof Float32Array)) {
    throw new ColonnadeError('INVALID_ARGUMENT', `${owner} takes one or two Float32Arrays; got ${show(channels)}.`)
  }
  const frames = channels[0].length
  for (const samples of channels) {
    if (samples.length !== frames) {
      throw new ColonnadeError('INVALID_ARGUMENT', `${owner} has channels of ${frames} and ${samples.length} samples.`)
    }
    for (let frame = 0; frame < frames; frame++) {
      if (Number.isFinite(samples[frame])) continue
      throw new ColonnadeError('NOT_FINITE', `${owner} has a sample of ${samples[frame]} at frame ${frame}.`)
    }
  }
  return frames
}
