import { createTexture, Environment, Light, lookAt, type Sky, skyBox, Transform, toColor, type World } from 'colonnade'
import { vec3 } from 'gl-matrix'
import { mix } from '../shared/shapes.ts'
import { blotches, ramp } from './land.ts'

const WIDTH = 512
const HEIGHT = 256
const TOWARDS_SUN = vec3.normalize([0, 0, 0], [0.5, 2.9, -9])

const HAZE = toColor('#e2b79c')
const GOLD = toColor('#ffd49a')
const ROSE = toColor('#d9b3b4')
const BLUE = toColor('#7c9fd6')
const CLOUD = toColor('#ffdcb8')
const EARTH = toColor('#8f8a58')

export function lightEvening(world: World): void {
  world.spawn(Environment({ sky: paintSky(), fog: 'exponential', fogColor: HAZE, fogDensity: 0.0008 }))
  const sun = world.spawn(
    Transform({ position: TOWARDS_SUN }),
    Light({ color: '#ffcb8c', intensity: 5.5, shadows: true, shadowDistance: 150 }),
  )
  lookAt(world, sun, [0, 0, 0])
}

/** Gold at the horizon and around the sun, blue overhead, with streaks of cloud. */
function paintSky(): Sky {
  const texels = new Float32Array(WIDTH * HEIGHT * 4)
  for (let row = 0; row < HEIGHT; row++) {
    const elevation = (0.5 - (row + 0.5) / HEIGHT) * Math.PI
    const air = mix(mix(GOLD, ROSE, ramp(elevation, 0.06, 0.24)), BLUE, ramp(elevation, 0.13, 0.46))
    const plain = mix(air, EARTH, ramp(elevation, 0, -0.15))
    const cloudiness = 0.6 * ramp(elevation, 0.1, 0.2) * ramp(elevation, 0.6, 0.3)
    for (let column = 0; column < WIDTH; column++) {
      const azimuth = ((column + 0.5) / WIDTH - 0.5) * 2 * Math.PI
      const x = Math.sin(azimuth) * Math.cos(elevation)
      const z = -Math.cos(azimuth) * Math.cos(elevation)
      const offSun = 1 - vec3.dot(TOWARDS_SUN, [x, Math.sin(elevation), z])
      const glow = 0.55 * Math.exp(-offSun * 7) + 4 * Math.exp(-offSun * 700)
      const color = mix(plain, CLOUD, cloudiness * ramp(blotches(x + 0.7 * z, elevation * 11 + z, 0.5), 0.1, 0.9))
      const start = (row * WIDTH + column) * 4
      for (let channel = 0; channel < 3; channel++) texels[start + channel] = color[channel] + GOLD[channel] * glow
      texels[start + 3] = 1
    }
  }
  return skyBox(createTexture({ source: texels, width: WIDTH, height: HEIGHT }))
}
