import { compileNoise, perlin } from 'colonnade/noise'
import type { Entry } from '../contender.ts'
import { HEIGHT, OCTAVES, SPACING, sideOf, summarize } from './scene.ts'

export const entry: Entry = async (_, size) => () => {
  const side = sideOf(size)
  const values = new Float32Array(side * side)
  // The peer blends cells by the quintic curve, and so must we.
  const noise = compileNoise(perlin({ octaves: OCTAVES, quality: 'best' }))
  const span = [0, side * SPACING] as const
  return {
    run: () => noise.fillPlane(values, { width: side, height: side, x: span, y: HEIGHT, z: span }),
    outcome: () => summarize(values),
  }
}
