import { defineSystem, Transform } from 'colonnade'
import { Walker } from './components.ts'
import { groundIn } from './state.ts'

/** A swimmer's feet are this far below the water. */
const DRAUGHT = 0.65
/** Slower than this, in metres a second, an animal shuffles without turning. */
const SHUFFLE = 0.45

export const walk = defineSystem({
  name: 'walk',
  run({ world, time }) {
    const { x, z } = world.store(Transform).position
    const { velocity, wish, agility, heading } = world.store(Walker)
    const walkers = world.query(Walker)
    for (let index = 0; index < walkers.length; index++) {
      const e = walkers[index]
      const ease = agility[e] * time.delta
      velocity.x[e] += (wish.x[e] - velocity.x[e]) * ease
      velocity.y[e] += (wish.y[e] - velocity.y[e]) * ease
      x[e] += velocity.x[e] * time.delta
      z[e] += velocity.y[e] * time.delta
      if (velocity.x[e] ** 2 + velocity.y[e] ** 2 < SHUFFLE ** 2) continue
      heading[e] += turnBetween(heading[e], Math.atan2(-velocity.x[e], -velocity.y[e])) * ease * 2
    }
  },
})

/** Puts each on the ground, along its heading and tilted by the slope. */
export const stand = defineSystem({
  name: 'stand',
  run({ world }) {
    const ground = groundIn(world)
    const { position, rotation } = world.store(Transform)
    const { x, y, z } = position
    const { heading } = world.store(Walker)
    const walkers = world.query(Walker)
    for (let index = 0; index < walkers.length; index++) {
      const e = walkers[index]
      y[e] = Math.max(ground.heightAt(x[e], z[e]), -DRAUGHT)
      const ahead = Math.max(ground.heightAt(x[e] - Math.sin(heading[e]), z[e] - Math.cos(heading[e])), -DRAUGHT)
      // A turn about Y after one about X. A quaternion need not be of unit length, so the slope serves as it is.
      const tilt = (ahead - y[e]) / 2
      rotation.y[e] = Math.sin(heading[e] / 2)
      rotation.w[e] = Math.cos(heading[e] / 2)
      rotation.x[e] = rotation.w[e] * tilt
      rotation.z[e] = -rotation.y[e] * tilt
    }
  },
})

/** The short way round, from -π to π. */
export function turnBetween(from: number, to: number): number {
  return to - from - 2 * Math.PI * Math.round((to - from) / (2 * Math.PI))
}
