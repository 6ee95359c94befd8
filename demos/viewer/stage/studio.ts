import { createTexture, customMaterial, type Material, type Sky, skyBox, type Vec3 } from 'colonnade'
import { vec3 } from 'gl-matrix'

const WIDTH = 256
const HEIGHT = 128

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
  return customMaterial({
    surface: 'void surface(inout Surface s) { s.alpha = 1.0 - smoothstep(0.1, 0.5, length(s.uv - 0.5)); }',
    color: '#5b6272',
    roughness: 1,
    blend: 'alpha',
    // Before any glass that stands on it.
    order: -1,
  })
}
