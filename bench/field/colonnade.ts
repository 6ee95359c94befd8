import { Static, Transform } from 'colonnade'
import type { Entry } from '../contender.ts'
import { createStage } from '../swarm/colonnade-stage.ts'
import { createSwarm, KINDS } from '../swarm/scene.ts'
import { TURN } from './scene.ts'

export const entry: Entry = async (_, size) => {
  const { home, axis } = createSwarm(size)
  const { sine, cosine } = TURN
  return () => {
    const { world, kinds, contender } = createStage(size)
    for (let i = 0; i < size; i++) {
      const position = [home.x[i], home.y[i], home.z[i]]
      const rotation = [axis.x[i] * sine, axis.y[i] * sine, axis.z[i] * sine, cosine]
      world.spawn(Transform({ position, rotation }), kinds[i % KINDS], Static)
    }
    return contender
  }
}
