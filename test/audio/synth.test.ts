import { compose, frequencyOf, synthesize } from 'colonnade/audio'
import { describe, expect, test } from 'vitest'
import { expectError } from '../support/errors.ts'
import { amplitudeAt, peak, pitchOf } from './measure.ts'

const RATE = 48_000
const mono = (tone) => synthesize(tone).channels[0]
const steady = (tone) => mono({ volume: 0.5, attack: 0, release: 0, duration: 0.5, ...tone })
const between = (samples, from, to) => samples.subarray(Math.round(from * RATE), Math.round(to * RATE))

test.each([
  ['A4', 440],
  ['C4', 261.626],
  ['F#3', 184.997],
  ['Bb2', 116.541],
  ['C8', 4186.009],
])('%s is %d Hz', (note, hertz) => expect(frequencyOf(note)).toBeCloseTo(hertz, 2))

describe('a tone', () => {
  const fourier = {
    sine: (k) => (k === 1 ? 1 : 0),
    triangle: (k) => ((k % 2) * 8) / (Math.PI * k) ** 2,
    square: (k) => ((k % 2) * 4) / (Math.PI * k),
    saw: (k) => 2 / (Math.PI * k),
  }

  test.each(Object.keys(fourier))('of a %s wave has its pitch and its Fourier series', (wave) => {
    const samples = steady({ wave, pitch: 'A3' })
    expect(pitchOf(samples, RATE)).toBeCloseTo(220, 1)
    for (const k of [1, 2, 3, 4, 5]) expect(amplitudeAt(samples, 220 * k, RATE)).toBeCloseTo(fourier[wave](k) / 2, 2)
  })

  test.each(['triangle', 'square', 'saw'])('of a %s wave aliases 30 dB less than a naive one', (wave) => {
    // The 15th harmonic would fold down to 1,500 Hz.
    const alias = amplitudeAt(steady({ wave, pitch: 3100 }), 1500, RATE)
    expect(alias).toBeLessThan(fourier[wave](15) / 2 / 30)
  })

  test('follows its envelope', () => {
    const samples = mono({
      pitch: 4000,
      volume: 0.8,
      attack: 0.1,
      decay: 0.2,
      sustain: 0.5,
      duration: 0.5,
      release: 0.2,
    })
    const levels = { 0.05: 0.5, 0.1: 1, 0.2: 0.625, 0.3: 0.5, 0.5: 0.5, 0.6: 0.125, 0.699: 0 }
    expect(samples.length).toBe(0.7 * RATE)
    for (const [time, level] of Object.entries(levels)) {
      expect(peak(between(samples, +time, +time + 0.0003))).toBeCloseTo(0.8 * level, 2)
    }
  })

  test('that is let go early falls from where it was, and a struck one ends with its decay', () => {
    expect(peak(mono({ volume: 1, attack: 1, duration: 0.25, pitch: 4000 }))).toBeCloseTo(0.25, 2)
    expect(mono({ attack: 0.01, decay: 0.09, sustain: 0, duration: 5 }).length).toBe(0.1 * RATE)
  })

  test('slides, wobbles and is detuned by semitones', () => {
    const sliding = steady({ pitch: 2000, slide: -24, duration: 1 })
    expect(pitchOf(between(sliding, 0.49, 0.51), RATE) / 1000).toBeCloseTo(1, 2)
    const wobbling = steady({ pitch: 1000, vibrato: { depth: 12, rate: 1 }, duration: 1 })
    expect(pitchOf(between(wobbling, 0.24, 0.26), RATE) / 2000).toBeCloseTo(1, 2)
    const doubled = steady({ pitch: 1000, detune: 24 })
    for (const hertz of [500, 2000]) expect(amplitudeAt(doubled, hertz, RATE)).toBeCloseTo(0.25, 3)
  })

  test.each([250, 1000, 2000])('of %d Hz is filtered as by two analogue poles', (pitch) => {
    const [ratio, resonance] = [pitch / 1000, 1.5]
    const low = 1 / Math.hypot(1 - ratio ** 2, ratio / resonance)
    const gains = { lowpass: low, highpass: low * ratio ** 2, bandpass: (low * ratio) / resonance }
    for (const [type, gain] of Object.entries(gains)) {
      const samples = steady({ pitch, filter: { type, cutoff: 1000, resonance } })
      expect(amplitudeAt(samples, pitch, RATE)).toBeCloseTo(gain / 2, 2)
    }
  })

  test('sweeps its filter', () => {
    const samples = steady({ pitch: 1000, duration: 1, filter: { cutoff: 10_000, to: 100 } })
    expect(peak(between(samples, 0.499, 0.501))).toBeCloseTo(0.5 * Math.SQRT1_2, 2)
  })

  test('echoes until that is too faint to hear', () => {
    const samples = steady({ pitch: 1000, duration: 0.05, echo: { delay: 0.1, volume: 0.5, feedback: 0.2 } })
    const repeats = [0, 1, 2, 3, 4].map((repeat) => peak(between(samples, repeat / 10, (repeat + 1) / 10)))
    expect(repeats).toEqual([0.5, 0.25, 0.05, 0.01, 0.002].map((level) => expect.closeTo(level, 4)))
    expect(samples.length).toBe(0.45 * RATE)
  })

  test('of noise is uniform, uncorrelated and the same every time', () => {
    const samples = steady({ wave: 'noise', volume: 1 })
    const correlation = (lag) => samples.reduce((sum, x, i) => sum + x * (samples[i + lag] ?? 0), 0) / samples.length
    expect(correlation(0)).toBeCloseTo(1 / 3, 2)
    for (const lag of [1, 2, 100]) expect(Math.abs(correlation(lag))).toBeLessThan(0.01)
    expect(steady({ wave: 'noise', volume: 1 })).toEqual(samples)
  })

  test('can be laid over others, and the sum never clips', () => {
    const samples = mono([{ volume: 2 }, { at: 0.5, volume: 1 }])
    expect([0, 0.2, 0.5].map((at) => peak(between(samples, at, at + 0.2)))).toEqual([1, 0, expect.closeTo(0.5, 3)])
  })
})

describe('a song', () => {
  const song = (track, rest = {}) =>
    compose({ tempo: 60, tracks: [{ attack: 0, release: 0, pan: -1, volume: 0.25, ...track }], ...rest }).channels

  test('plays notes, holds, rests and chords on their steps, and repeats a short pattern', () => {
    const [left, right] = song({ pitch: 1000, pattern: 'A4 - . - | A4+A5 x' }, { steps: 7 })
    const heard = [0, 1, 2, 3, 4, 5, 6].map((step) => {
      const samples = between(left, step / 4, (step + 1) / 4)
      return [440, 880, 1000].filter((hertz) => amplitudeAt(samples, hertz, RATE) > 0.2)
    })
    expect(heard).toEqual([[440], [440], [], [], [440, 880], [1000], [440]])
    expect([left.length, peak(right)]).toEqual([1.75 * RATE, 0])
  })

  test('that loops is the sum of its own repeats, so it has no seam', () => {
    const track = { pattern: '. C4 . G4', release: 0.4, echo: { delay: 0.3 } }
    const [[looped], [once]] = [song(track), song(track, { loop: false })]
    const sum = new Float32Array(RATE)
    for (const [index, sample] of once.entries()) sum[index % RATE] += sample
    expect(once.length).toBeGreaterThan(2 * RATE)
    expect(peak(looped.map((sample, index) => sample - sum[index]))).toBeLessThan(1e-6)
  })

  test('is panned with constant power', () => {
    expect(song({ pattern: 'A4', pan: 0 }).map(peak)).toEqual(Array(2).fill(expect.closeTo(0.25 * Math.SQRT1_2, 3)))
  })
})

test.each([
  [() => synthesize({ pitch: 'H4' }), '"H4" is no note'],
  [() => synthesize({ pitch: 0 }), 'pitch'],
  [() => synthesize({ wave: 'sawtooth' }), '"saw"'],
  [() => synthesize({ atack: 1 }), '"attack"'],
  [() => synthesize({ duration: 5000 }), 'at most 600'],
  [() => synthesize({ filter: {} }), 'filter.cutoff'],
  [() => synthesize({ echo: { delay: 0.1, feedback: 1 } }), 'echo.feedback'],
  [() => synthesize({ vibrato: { depth: 1 } }), 'vibrato.rate'],
  [() => synthesize([]), 'at least one'],
  [() => synthesize(undefined), 'object'],
  [() => synthesize({}, { sampleRate: 44.1 }), 'sampleRate'],
  [() => compose({ tempo: 0, tracks: [{ pattern: 'x' }] }), 'tempo'],
  [() => compose({ tempo: 60, tracks: [] }), 'tracks'],
  [() => compose({ tempo: 60, tracks: [{ pattern: ' | ' }] }), 'pattern'],
  [() => compose({ tempo: 60, tracks: [{ pattern: 'C4 E' }] }), '"E" is no note'],
  [() => compose({ tempo: 60, steps: 1e9, tracks: [{ pattern: 'x' }] }), 'at most 600'],
])('bad input %# is refused', (make, words) => void expectError(make, 'INVALID_ARGUMENT', words))
