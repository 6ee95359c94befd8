import { vec3 } from 'gl-matrix'
import type { Vec3 } from '../../ecs/schema.ts'
import type { Material } from '../../render/materials/material.ts'
import { standardMaterial } from '../../render/materials/material.ts'
import type { Sky } from '../../render/sky/sky.ts'
import { skyBox } from '../../render/sky/sky.ts'
import { createTexture } from '../../render/texture.ts'

const WIDTH = 256
const HEIGHT = 128
const FADE_SIDE = 128

/** Towards the main lamp, which is also where the shadow comes from. */
export const KEY: Vec3 = [-0.45, 0.75, 0.5]

/** Round and soft; `size` is the radians from the middle to the edge. */
const LAMPS = [
  { towards: KEY, size: 0.42, light: [4.2, 4, 3.7] },
  { towards: [0.9, 0.2, 0.3], size: 0.4, light: [1.9, 2.05, 2.3] },
  { towards: [0.2, 0.55, -0.85], size: 0.3, light: [5, 5, 5] },
]

/** Grey walls and three lamps, as a panorama of floats. */
export function studioSky(): Sky {
  const texels = new Float32Array(WIDTH * HEIGHT * 4)
  for (let texel = 0; texel < WIDTH * HEIGHT; texel++) {
    const azimuth = (((texel % WIDTH) + 0.5) / WIDTH - 0.5) * 2 * Math.PI
    const elevation = (0.5 - (Math.floor(texel / WIDTH) + 0.5) / HEIGHT) * Math.PI
    const level = Math.cos(elevation)
    const direction = [Math.sin(azimuth) * level, Math.sin(elevation), -Math.cos(azimuth) * level]
    const wall = 0.26 + 0.1 * Math.tanh(elevation * 8)
    const sum = [wall, wall, wall, 1]
    for (const { towards, size, light } of LAMPS) {
      const share = Math.min(Math.max((size - vec3.angle(direction, towards)) / 0.08, 0), 1)
      vec3.scaleAndAdd(sum, sum, light, share)
    }
    texels.set(sum, texel * 4)
  }
  return skyBox(createTexture({ source: texels, width: WIDTH, height: HEIGHT }))
}

/** For a disc that takes the shadow and fades out towards its rim. */
export function floorMaterial(): Material {
  const texels = new Uint8Array(FADE_SIDE * FADE_SIDE * 4).fill(255)
  const offset = (step: number) => (step + 0.5) / FADE_SIDE - 0.5
  for (let texel = 0; texel < FADE_SIDE * FADE_SIDE; texel++) {
    const radius = Math.hypot(offset(texel % FADE_SIDE), offset(Math.floor(texel / FADE_SIDE)))
    const share = Math.min(Math.max((0.5 - radius) / 0.4, 0), 1)
    texels[texel * 4 + 3] = Math.round(255 * share * share * (3 - 2 * share))
  }
  return standardMaterial({
    // A map, since the tracers run no shaders.
    colorMap: createTexture({ source: texels, width: FADE_SIDE, height: FADE_SIDE, wrap: 'clamp' }),
    color: '#5b6272',
    roughness: 1,
    blend: 'alpha',
    // Before any glass that stands on it.
    order: -1,
  })
}
