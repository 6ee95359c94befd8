import { simplex } from '../../../noise/builders.ts'
import { compileNoise } from '../../../noise/compile.ts'
import type { HeightMap } from '../../../noise/height-map.ts'
import { createTexture, type Texture } from '../../../render/texture.ts'
import { forEachSlope } from './slopes.ts'

/** The metres after which every pattern repeats. place.glsl says why. */
export const PERIOD = 4096

/** A square of noise that tiles, with about `blotches` of them along a side, mostly within 0.5 of 0. */
export function tilingNoise(side: number, blotches: number, octaves: number, seed: number): HeightMap {
  const noise = compileNoise(simplex({ frequency: blotches, octaves, seed }))
  const size = { width: side, height: side }
  return { ...size, data: noise.fillPlane(new Float32Array(side * side), { ...size, seamless: true }) }
}

/**
 * Noise for shaders: one read is cheaper than computing it, and mips calm it in the distance. 0.5 stands for 0.
 *
 *   | slope along x | slope along z | the noise that has those slopes | another noise |
 */
export function createGrain(octaves: number): Texture {
  const [first, second] = [1, 2].map((seed) => tilingNoise(256, 8, octaves, seed))
  const source = new Uint8ClampedArray(first.data.length * 4)
  forEachSlope(first, 0.3, true, (index, alongX, alongZ) => {
    const channels = [alongX, alongZ, first.data[index], second.data[index]]
    for (let channel = 0; channel < 4; channel++) source[index * 4 + channel] = 127.5 + 127.5 * channels[channel]
  })
  return createTexture({ source, width: first.width, height: first.height, colorSpace: 'linear', anisotropy: 1 })
}
