import { defineSystem, Transform } from 'colonnade'
import { Bird } from './components.ts'

/** The flock spirals out from the dome, each bird on a path a little its own. */
export const flyBirds = defineSystem({
  name: 'fly-birds',
  phase: 'postUpdate',
  run({ world }) {
    const { position, rotation, scale } = world.store(Transform)
    const { rank, flown } = world.store(Bird)
    for (const e of world.query(Bird)) {
      const seconds = flown[e]
      const angle = seconds * 0.5 - 0.3
      const radius = 4 + Math.sqrt(seconds) * (4.5 + Math.sin(rank[e] * 2.4) * 1.6)
      position.x[e] = radius * Math.sin(angle)
      position.y[e] = 9 + Math.sqrt(seconds) * (2.2 + Math.cos(rank[e] * 1.7) * 1.2)
      position.z[e] = radius * Math.cos(angle)
      rotation.y[e] = Math.sin(angle / 2 - Math.PI / 4)
      rotation.w[e] = Math.cos(angle / 2 - Math.PI / 4)
      scale.y[e] = scale.x[e] * (0.3 + 1.5 * Math.sin(seconds * 9 + rank[e]))
    }
  },
})
