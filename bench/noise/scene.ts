/** The side of a square of about `size` samples, which lie a 64th of a unit apart at this height. */
export const sideOf = (size: number) => Math.round(Math.sqrt(size))
export const SPACING = 1 / 64
export const HEIGHT = 0.37
export const OCTAVES = 6

/**
 * The libraries have different hashes and scales, so their values cannot agree. This counts the samples that were
 * written, and that differ from the one before.
 */
export function summarize(values: Float32Array): Record<string, number> {
  return { samples: values.filter((value, index) => Number.isFinite(value) && value !== values[index - 1]).length }
}
