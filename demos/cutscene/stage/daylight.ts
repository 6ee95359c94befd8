import {
  type Color,
  type Entity,
  Environment,
  Light,
  lookAt,
  type System,
  Transform,
  toColor,
  type Vec3,
  type World,
} from 'colonnade'
import { mix } from '../../shared/shapes.ts'
import { Daylight } from './components.ts'
import { spawnSky } from './sky.ts'

/** All of the lighting: each colour at night, at first light, and with the sun up. */
const HOURS = {
  sky: ['#3c4498', '#b89cd0', '#ffffff'],
  ambient: ['#48589c', '#7470a8', '#9c98c0'],
  sun: ['#000000', '#d0607c', '#ffb872'],
  fill: ['#8cacf8', '#dcc0c8', '#ffdcb4'],
  stars: ['#ffffff', '#707070', '#000000'],
  clouds: ['#141c38', '#b04c58', '#c88050'],
  glints: ['#485c98', '#a86c80', '#ffcc88'],
  halo: ['#181440', '#b8502c', '#ff9c48'],
}

export function lightTheDay(world: World): System {
  const sky = spawnSky(world)
  const environment = world.spawn(Environment())
  const sun = spawnLight(world, [-0.15, 0.3, -1], 5)
  const fill = spawnLight(world, [1, 0.6, -0.15], 2.8)
  world.set(fill, Light, { shadows: true, shadowDistance: 120 })
  return {
    name: 'light-the-day',
    phase: 'postUpdate',
    run() {
      const clock = world.first(Daylight)
      if (clock === null) return
      const { hour } = world.get(clock, Daylight)
      world.set(environment, Environment, { ambient: colorAt(hour, HOURS.ambient) })
      world.set(sun, Light, { color: colorAt(hour, HOURS.sun) })
      world.set(fill, Light, { color: colorAt(hour, HOURS.fill) })
      for (const part of ['sky', 'stars', 'clouds', 'glints', 'halo'] as const) {
        sky.materials[part].set({ color: colorAt(hour, HOURS[part]) })
      }
      sky.raiseSun(hour - 1)
    },
  }
}

function spawnLight(world: World, position: Vec3, intensity: number): Entity {
  const light = world.spawn(Transform({ position }), Light({ intensity }))
  lookAt(world, light, [0, 0, 0])
  return light
}

function colorAt(hour: number, [night, dawn, day]: string[]): Color {
  return mix(mix(toColor(night), toColor(dawn), hour), toColor(day), hour - 1)
}
