import { defineSystem, Light, Transform } from 'colonnade'
import { face } from '../game/compass.ts'
import { Flicker, Twirl } from '../game/components.ts'

export const flicker = defineSystem({
  name: 'flicker',
  run({ world, time }) {
    const { intensity } = world.store(Light)
    const { steady } = world.store(Flicker)
    for (const flame of world.query(Flicker, Light)) {
      steady[flame] ||= intensity[flame]
      const phase = time.elapsed + flame
      intensity[flame] = steady[flame] * (1 + 0.08 * Math.sin(phase * 7.3) + 0.05 * Math.sin(phase * 17.9))
    }
  },
})

export const twirl = defineSystem({
  name: 'twirl',
  run({ world, time }) {
    const { position } = world.store(Transform)
    const { rate } = world.store(Twirl)
    for (const thing of world.query(Twirl, Transform)) {
      face(world, thing, time.elapsed * rate[thing] + thing)
      position.y[thing] = 0.05 * Math.sin(time.elapsed * 2 + thing)
    }
  },
})
