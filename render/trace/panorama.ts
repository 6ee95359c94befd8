import type { TraceImage } from './scene.ts'

export function panorama(width: number, height: number, texels: TraceImage['texels']): TraceImage {
  return { width, height, texels, isSrgb: false, isNearest: false, wrap: ['repeat', 'clamp'] }
}

/** Proportional to the solid angle of a texel in this row. */
export function sineOfRow(row: number, height: number): number {
  return Math.sin(((row + 0.5) / height) * Math.PI)
}

/** Averages a panorama down to at most this width, and half of it in height. */
export function shrink(source: TraceImage, mostWidth: number): TraceImage {
  const width = Math.min(source.width, mostWidth)
  const height = Math.min(source.height, mostWidth / 2)
  const texels = new Float32Array(width * height * 4)
  for (let y = 0; y < source.height; y++) {
    const row = Math.floor(((y + 0.5) * height) / source.height)
    const weight = sineOfRow(y, source.height)
    for (let x = 0; x < source.width; x++) {
      const to = (row * width + Math.floor(((x + 0.5) * width) / source.width)) * 4
      addTexel(texels, to, source.texels, (y * source.width + x) * 4, weight)
    }
  }
  return panorama(width, height, dividedByWeights(texels))
}

/** A panorama as a surface of some roughness mirrors it when seen square on. Each texel reads all: keep it small. */
export function blur(source: TraceImage, roughness: number): TraceImage {
  const { width, height } = source
  const widthSquared = roughness ** 4
  const texels = new Float32Array(width * height * 4)
  for (let row = 0; row < height; row++) {
    for (let fromRow = 0; fromRow < height; fromRow++) {
      const sines = sineOfRow(row, height) * sineOfRow(fromRow, height)
      const cosines = Math.cos(((row - fromRow) / height) * Math.PI) - sines
      for (let shift = 0; shift < width; shift++) {
        const cosine = cosines + sines * Math.cos((shift / width) * 2 * Math.PI)
        if (cosine <= 0) continue
        const weight = (cosine * sineOfRow(fromRow, height)) / (1 + ((widthSquared - 1) * (1 + cosine)) / 2) ** 2
        for (let x = 0; x < width; x++) {
          addTexel(texels, (row * width + x) * 4, source.texels, (fromRow * width + ((x + shift) % width)) * 4, weight)
        }
      }
    }
  }
  return panorama(width, height, dividedByWeights(texels))
}

/** The sum of the weights is kept in alpha. */
function addTexel(sums: Float32Array, to: number, texels: ArrayLike<number>, from: number, weight: number): void {
  for (let lane = 0; lane < 3; lane++) sums[to + lane] += texels[from + lane] * weight
  sums[to + 3] += weight
}

function dividedByWeights(sums: Float32Array): Float32Array {
  for (let at = 0; at < sums.length; at++) sums[at] /= sums[at | 3]
  return sums
}
