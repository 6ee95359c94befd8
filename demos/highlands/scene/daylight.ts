import {
  type Color,
  Cosmetic,
  Environment,
  Light,
  lookRotation,
  Mesh,
  type Quat,
  type System,
  sphere,
  Transform,
  toColor,
  type Vec3,
  type World,
  withMargin,
} from 'colonnade'
import { vec3, vec4 } from 'gl-matrix'
import { LOOKS } from '../art/looks.ts'
import { Game } from '../game/state.ts'

const PAINTS = ['sun', 'ambient', 'haze', 'zenith', 'glow'] as const

/** `bearing` is in degrees clockwise from north, and `height` in degrees. Once the sun is dark, the light is the moon. */
// biome-ignore format: a table
const HOURS = [
  { hour: 0, bearing: 100, height: 20, lux: 3.5, sun: '#ffe2bd', ambient: '#8c9cc0', haze: '#b9cbe6', zenith: '#5c93d8', glow: '#000' },
  { hour: 0.3, bearing: 195, height: 42, lux: 2.9, sun: '#fff5e0', ambient: '#90a4c8', haze: '#a3c4ec', zenith: '#3f83d8', glow: '#000' },
  { hour: 0.6, bearing: 265, height: 25, lux: 3.3, sun: '#ffdfa6', ambient: '#8b98bd', haze: '#b4c0dc', zenith: '#4a82cc', glow: '#332208' },
  { hour: 0.84, bearing: 298, height: 9, lux: 5.2, sun: '#ffc070', ambient: '#9198c0', haze: '#c19cac', zenith: '#4f69b2', glow: '#a8662a' },
  { hour: 0.95, bearing: 306, height: 2, lux: 4, sun: '#ff8648', ambient: '#807fb2', haze: '#9a7397', zenith: '#37408a', glow: '#e06a30' },
  { hour: 1.02, bearing: 308, height: -2, lux: 0, sun: '#ff5a50', ambient: '#555890', haze: '#524c82', zenith: '#1d2458', glow: '#b84a3a' },
  { hour: 1.03, bearing: 345, height: 15, lux: 0, sun: '#a9c2ff', ambient: '#52568e', haze: '#4c487e', zenith: '#1b2254', glow: '#ac443a' },
  { hour: 1.2, bearing: 348, height: 17, lux: 0.8, sun: '#a9c2ff', ambient: '#44528e', haze: '#27325e', zenith: '#090f2c', glow: '#38244a' },
].map((key) => ({ ...key, colors: PAINTS.map((paint) => toColor(key[paint])) }))

/** Shows the game's hour, in the sun, the air and the sky. */
export function turnSky(world: World): System {
  const sun = world.spawn(Light({ shadows: true }), Cosmetic)
  const air = world.spawn(Environment({ fog: 'exponential-squared', fogDensity: 0.0013 }), Cosmetic)
  // Its program keeps it about the camera, so it must never be culled.
  const dome = withMargin(sphere({ segments: 40 }), 1e6)
  world.spawn(Mesh({ geometry: dome, material: LOOKS.sky, castShadow: false }), Cosmetic)

  const colors = PAINTS.map((): Color => [0, 0, 0, 1])
  const [color, ambient, fogColor, zenith, glow] = colors
  const [shine, rotation]: [Vec3, Quat] = [
    [0, 0, 0],
    [0, 0, 0, 1],
  ]
  return {
    name: 'turn-sky',
    run() {
      const { hour } = world.resource(Game)
      let next = 1
      while (next < HOURS.length - 1 && HOURS[next].hour < hour) next++
      const [from, to] = [HOURS[next - 1], HOURS[next]]
      const share = (hour - from.hour) / (to.hour - from.hour)
      const between = (key: 'bearing' | 'height' | 'lux') => from[key] + (to[key] - from[key]) * share
      colors.forEach((out, index) => void vec4.lerp(out, from.colors[index], to.colors[index], share))

      const bearing = (between('bearing') * Math.PI) / 180
      vec3.set(shine, -Math.sin(bearing), -Math.tan((between('height') * Math.PI) / 180), Math.cos(bearing))
      lookRotation(rotation, shine)
      world.set(sun, Transform, { rotation })
      world.set(sun, Light, { color, intensity: between('lux') })
      world.set(air, Environment, { ambient, fogColor })
      LOOKS.sky.set({ params: { zenith, glow, stars: Math.min(Math.max((hour - 0.93) * 7, 0), 1) } })
    },
  }
}
