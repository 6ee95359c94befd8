import { defineSystem, Mesh, type Random, Transform, type World } from 'colonnade'
import { Models } from '../art/models.ts'
import { PALETTE } from '../art/palette.ts'
import { Dust, Ship } from './components.ts'
import { length } from './maths.ts'
import { face } from './motion.ts'

/** A nova ends thousands of motes in a moment. The more dust there is, the fewer of them leave any. */
const MOST_DUST = 450
const SECONDS = 0.9
const HOMING_SPEED = 75

export function spawnDust(world: World, random: Random, x: number, y: number): void {
  if (random.next() * MOST_DUST < world.count(Dust)) return
  world.spawn(
    Transform({ position: [x, y, 0], scale: [0.9, 0.9, 1] }),
    Mesh({ ...world.resource(Models).mote, color: PALETTE.white }),
    Dust({ x: random.range(-14, 14), y: random.range(-6, 20) }),
  )
}

export const gatherDust = defineSystem({
  name: 'gather-dust',
  run({ world, time: { delta } }) {
    const ship = world.first(Ship)
    const { position, rotation, scale } = world.store(Transform)
    const { color } = world.store(Mesh)
    const { x, y, age } = world.store(Dust)
    for (const e of world.query(Dust)) {
      age[e] += delta
      const spent = age[e] / SECONDS
      const dx = ship === null ? 0 : position.x[ship] - position.x[e]
      const dy = ship === null ? -9 : position.y[ship] - position.y[e]
      const distance = length(dx, dy) + 0.01
      const pull = spent * 9 * delta
      x[e] += ((dx / distance) * HOMING_SPEED - x[e]) * pull
      y[e] += ((dy / distance) * HOMING_SPEED - y[e]) * pull
      position.x[e] += x[e] * delta
      position.y[e] += y[e] * delta
      face(rotation, e, x[e], y[e])
      // From a white flash to a thin blue thread.
      scale.x[e] = 0.7 / (1 + spent * 6)
      color.r[e] = 1 / (1 + spent * 24)
      color.g[e] = 1 / (1 + spent * 7)
      color.b[e] = 1 - spent * 0.6
      if (spent >= 1 || distance < 1.5) world.despawn(e)
    }
  },
})
