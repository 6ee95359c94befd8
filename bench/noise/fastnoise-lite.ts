// @ts-expect-error The package has no types.
import FastNoiseLite from 'fastnoise-lite'
import type { Entry } from '../contender.ts'
import { HEIGHT, OCTAVES, SPACING, sideOf, summarize } from './scene.ts'

export const entry: Entry = async (_, size) => () => {
  const side = sideOf(size)
  const values = new Float32Array(side * side)
  const noise = new FastNoiseLite()
  noise.SetNoiseType(FastNoiseLite.NoiseType.Perlin)
  noise.SetFractalType(FastNoiseLite.FractalType.FBm)
  noise.SetFractalOctaves(OCTAVES)
  noise.SetFrequency(1)
  return {
    run() {
      for (let row = 0; row < side; row++) {
        for (let column = 0; column < side; column++) {
          values[row * side + column] = noise.GetNoise(column * SPACING, HEIGHT, row * SPACING)
        }
      }
    },
    outcome: () => summarize(values),
  }
}
