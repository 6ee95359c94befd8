import { defineComponent, Transform } from 'colonnade'
import type { Entry } from '../contender.ts'
import { createStage } from './colonnade-stage.ts'
import { createSwarm, KINDS, motionAt } from './scene.ts'

const Swing = defineComponent('Swing', { home: 'vec3', axis: 'vec3' })

export const entry: Entry = async (_, size) => {
  const { home, axis } = createSwarm(size)
  return () => {
    const { app, world, kinds, clock, contender } = createStage(size)
    for (let i = 0; i < size; i++) {
      const swing = Swing({ home: [home.x[i], home.y[i], home.z[i]], axis: [axis.x[i], axis.y[i], axis.z[i]] })
      world.spawn(Transform(), kinds[i % KINDS], swing)
    }

    app.addSystem({
      name: 'swing',
      run({ world }) {
        const { swing, sine, cosine } = motionAt(clock.frame)
        const { position, rotation } = world.store(Transform)
        const { home, axis } = world.store(Swing)
        for (const e of world.query(Transform, Swing)) {
          const x = axis.x[e]
          const y = axis.y[e]
          const z = axis.z[e]
          position.x[e] = home.x[e] + x * swing
          position.y[e] = home.y[e] + y * swing
          position.z[e] = home.z[e] + z * swing
          rotation.x[e] = x * sine
          rotation.y[e] = y * sine
          rotation.z[e] = z * sine
          rotation.w[e] = cosine
        }
      },
    })
    return contender
  }
}
