import { applyFilter } from './filter.ts'
import type { Patch } from './instrument.ts'
import { addNoise, addWave } from './oscillator.ts'

/** The samples for which a moving pitch stands still, to save on powers. */
const BLOCK = 16

/** One note that is held for `held` seconds, with its release and without its echo. */
export function renderNote(patch: Patch, frequency: number, held: number, sampleRate: number): Float32Array {
  const { wave, detune, filter } = patch
  const seconds = Math.min(held + patch.release, patch.sustain === 0 ? patch.attack + patch.decay : Infinity)
  const samples = new Float32Array(Math.max(1, Math.round(seconds * sampleRate)))
  const isDoubled = wave !== 'noise' && detune > 0
  if (wave === 'noise') {
    addNoise(samples)
  } else {
    const steps = pitchCurve(patch, frequency, samples.length, sampleRate)
    addWave(samples, wave, steps, 2 ** (detune / 24))
    if (isDoubled) addWave(samples, wave, steps, 2 ** (-detune / 24))
  }
  if (filter) applyFilter(samples, filter, sampleRate)
  applyEnvelope(samples, patch, isDoubled ? patch.volume / 2 : patch.volume, held, sampleRate)
  return samples
}

/** Cycles per sample, at each sample. */
function pitchCurve(patch: Patch, frequency: number, length: number, sampleRate: number): Float32Array {
  const steps = new Float32Array(length)
  for (let start = 0; start < length; start += BLOCK) {
    const middle = start + BLOCK / 2
    const wobble = patch.vibratoDepth * Math.sin((2 * Math.PI * patch.vibratoRate * middle) / sampleRate)
    const semitones = (patch.slide * middle) / length + wobble
    steps.fill((frequency / sampleRate) * 2 ** (semitones / 12), start, start + BLOCK)
  }
  return steps
}

/** The attack is a line. Decay and release are parabolas, which sound like a natural decay and yet reach their end. */
function applyEnvelope(samples: Float32Array, patch: Patch, volume: number, held: number, sampleRate: number): void {
  const { attack, decay, sustain, release } = patch
  let level = 0
  for (let index = 0; index < samples.length; index++) {
    const time = index / sampleRate
    if (time <= held) level = time < attack ? time / attack : sustain + (1 - sustain) * fall(time - attack, decay)
    samples[index] *= volume * level * (time <= held ? 1 : fall(time - held, release))
  }
}

function fall(time: number, length: number): number {
  const left = time < length ? 1 - time / length : 0
  return left * left
}
