import { checkChoice, checkNumber, checkOptions } from '../../ecs/errors.ts'

const TYPES = ['lowpass', 'highpass', 'bandpass'] as const

/** Two poles: 12 dB an octave. */
export interface Filter {
  /** Default `'lowpass'`. */
  readonly type?: (typeof TYPES)[number]
  /** Hertz. */
  readonly cutoff: number
  /** The cutoff to which it sweeps by the end of the note. Default: no sweep. */
  readonly to?: number
  /** Q. Default 0.707, which has no peak. */
  readonly resonance?: number
}

/** The samples for which a sweeping cutoff stands still, to save on tangents. */
const BLOCK = 16

export function checkFilter(filter: Filter): Required<Filter> {
  checkOptions('"filter"', filter, ['type', 'cutoff', 'to', 'resonance'])
  const { type = 'lowpass', cutoff, to = cutoff, resonance = Math.SQRT1_2 } = filter
  return {
    type: checkChoice('"filter.type"', type, TYPES),
    cutoff: checkNumber('"filter.cutoff"', cutoff, { min: 1 }),
    to: checkNumber('"filter.to"', to, { min: 1 }),
    resonance: checkNumber('"filter.resonance"', resonance, { min: 0.1, max: 40 }),
  }
}

/** A state-variable filter with trapezoidal integrators, which stays stable however fast it is swept. In place. */
export function applyFilter(samples: Float32Array, filter: Required<Filter>, sampleRate: number): void {
  const { type, cutoff, to, resonance } = filter
  const damping = 1 / resonance
  let bandState = 0
  let lowState = 0
  for (let start = 0; start < samples.length; start += BLOCK) {
    const hertz = cutoff * (to / cutoff) ** (start / samples.length)
    const gain = Math.tan(Math.PI * Math.min(hertz / sampleRate, 0.49))
    const scale = 1 / (1 + gain * (gain + damping))
    const end = Math.min(start + BLOCK, samples.length)
    for (let index = start; index < end; index++) {
      const high = (samples[index] - (gain + damping) * bandState - lowState) * scale
      const band = gain * high + bandState
      const low = gain * band + lowState
      bandState = gain * high + band
      lowState = gain * band + low
      samples[index] = type === 'lowpass' ? low : type === 'highpass' ? high : band * damping
    }
  }
}
