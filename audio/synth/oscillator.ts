export const WAVES = ['sine', 'triangle', 'square', 'saw', 'noise'] as const

/** The shape of an oscillator's wave. */
export type Wave = (typeof WAVES)[number]

/**
 * Adds a wave to `out`, moving on by `steps[i] * ratio` cycles at sample i. Jumps and corners are rounded off by
 * polynomial residuals (PolyBLEP and PolyBLAMP), which takes away most of what would alias.
 */
export function addWave(out: Float32Array, wave: Exclude<Wave, 'noise'>, steps: Float32Array, ratio: number): void {
  let phase = 0
  for (let index = 0; index < out.length; index++) {
    // Two residuals must not overlap.
    const step = Math.min(steps[index] * ratio, 0.49)
    const opposite = phase < 0.5 ? phase + 0.5 : phase - 0.5
    if (wave === 'sine') out[index] += Math.sin(2 * Math.PI * phase)
    else if (wave === 'saw') out[index] += 2 * opposite - 1 - jump(opposite, step)
    else if (wave === 'square') out[index] += (phase < 0.5 ? 1 : -1) + jump(phase, step) - jump(opposite, step)
    else out[index] += 1 - 4 * Math.abs(phase - 0.5) + 4 * step * (corner(phase, step) - corner(opposite, step))
    phase += step
    if (phase >= 1) phase -= 1
  }
}

/** White noise from Marsaglia's xorshift32. The seed is fixed, so a sound is the same each time that it is made. */
export function addNoise(out: Float32Array): void {
  let state = 0x2545f491
  for (let index = 0; index < out.length; index++) {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    out[index] += state / 2 ** 31
  }
}

/** What to add within a sample of a jump from -1 to 1 at phase 0. */
function jump(phase: number, step: number): number {
  if (phase < step) return -((1 - phase / step) ** 2)
  return phase > 1 - step ? (1 - (1 - phase) / step) ** 2 : 0
}

/** The integral of `jump`: what to add near a corner at phase 0, where the slope grows by 2 a sample. */
function corner(phase: number, step: number): number {
  const nearness = 1 - Math.min(phase, 1 - phase) / step
  return nearness > 0 ? (nearness * nearness * nearness) / 3 : 0
}
