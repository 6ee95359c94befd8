import { createTexture, customMaterial, type Texture } from 'colonnade'
import { compileNoise, simplex } from 'colonnade/noise'
import { FOLD, HEATHER_LINE } from '../land/glen.ts'
import ground from './ground.glsl'
import sky from './sky.glsl'
import things from './things.glsl'
import water from './water.glsl'

const GRAIN_SIZE = 256

/** Seamless noise: broad blotches in red and in blue, and speckles in green. */
function createGrain(): Texture {
  const size = { width: GRAIN_SIZE, height: GRAIN_SIZE }
  const source = new Uint8Array(GRAIN_SIZE ** 2 * 4).fill(255)
  const channels = [
    simplex({ frequency: 4, octaves: 5, persistence: 0.6 }),
    simplex({ frequency: 26, octaves: 3, persistence: 0.8 }),
    simplex({ frequency: 5, octaves: 3, seed: 9 }),
  ]
  channels.forEach((graph, channel) => {
    const values = compileNoise(graph).fillPlane(new Float32Array(GRAIN_SIZE ** 2), { ...size, seamless: true })
    for (let at = 0; at < values.length; at++) source[at * 4 + channel] = 128 + 127 * Math.tanh(values[at])
  })
  return createTexture({ source, ...size, colorSpace: 'linear', mips: false })
}

const textures = { grain: createGrain() }
const defines = { FIRE: `vec3(0, ${FOLD.level + 3}, 0)`, HEATHER_LINE: HEATHER_LINE.toFixed(1) }

/**
 * The glen is matt and has one sun, so these programs light it in a few lines of their own. That paints the shadows
 * blue and the haze gold, and costs a fraction of the standard material.
 */
export const LOOKS = {
  solid: customMaterial({ program: things, defines }),
  animal: customMaterial({ program: things, defines: { ...defines, FLEECY: true } }),
  tree: customMaterial({ program: things, defines: { ...defines, TREE: true } }),
  turf: customMaterial({ program: things, defines: { ...defines, TURF: true } }),
  // After what stands on it, so that hidden pixels are not shaded.
  ground: customMaterial({ program: ground, order: 1, textures, defines }),
  water: customMaterial({ program: water, order: 2, textures, defines }),
  sky: customMaterial({
    program: sky,
    order: 3,
    textures,
    defines,
    params: { zenith: '#000', glow: '#000', stars: 0 },
  }),
}
