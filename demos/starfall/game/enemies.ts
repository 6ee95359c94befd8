import { defineSystem, Mesh, type Random, Transform, type Vec2, type World } from 'colonnade'
import { withAlpha } from '../../shared/shapes.ts'
import { Models } from '../art/models.ts'
import { PALETTE } from '../art/palette.ts'
import { Enemy, Flash, Gun, Gunner, Hazard, Ship, Velocity } from './components.ts'
import { attachGlow } from './effects.ts'
import { spotOf } from './events.ts'
import { face, facing, headingOf, MARGIN, velocityAlong } from './motion.ts'
import { Arena } from './state.ts'

const SHOT_SPEED = 17

/** A burning rock that falls towards `target`. */
export function spawnMeteor(world: World, random: Random, target: Vec2, speed: number): void {
  const { halfWidth, halfHeight } = world.resource(Arena)
  const models = world.resource(Models)
  const size = random.range(1.4, 2.6)
  const x = random.range(-halfWidth, halfWidth)
  const y = halfHeight + MARGIN / 2
  const heading = headingOf(target[0] - x, target[1] - y)
  const meteor = world.spawn(
    Transform({ position: [x, y, 0], rotation: facing(heading), scale: [size, size, size] }),
    velocityAlong(heading, speed),
    Hazard({ radius: size * 0.9 }),
    Enemy({ health: size * 3, points: 150, debris: PALETTE.ember }),
    models.meteor,
    Flash,
  )
  const tail = world.spawn(
    Transform({ position: [0, 0, -0.3], scale: [2.6, 6, 1] }),
    models.streak,
    Mesh({ color: withAlpha(PALETTE.ember, 0.8) }),
  )
  world.setParent(tail, meteor)
  attachGlow(world, meteor, [0, 0.3, -0.3], 2, PALETTE.ember)
}

export function spawnGunner(world: World, random: Random, barrels: number): void {
  const { halfWidth, halfHeight } = world.resource(Arena)
  const x = random.range(-0.8, 0.8) * halfWidth
  world.spawn(
    Transform({ position: [x, halfHeight + MARGIN / 2, 0], rotation: facing(Math.PI), scale: [1.2, 1.2, 1.2] }),
    world.resource(Models).gunner,
    Velocity({ x: -x / 14, y: -halfHeight / 7 }),
    Hazard({ radius: 2.4 }),
    Enemy({ health: 18, points: 500, debris: PALETTE.rose }),
    Gun({ barrels, interval: 1.7, cooldown: 2 }),
    Gunner,
    Flash,
  )
}

export const aimGunners = defineSystem({
  name: 'aim-gunners',
  run({ world, time, events }) {
    const ship = world.first(Ship)
    if (ship === null) return
    const { position, rotation } = world.store(Transform)
    const { x, y } = position
    const { barrels, interval, cooldown } = world.store(Gun)
    for (const e of world.query(Gunner, Gun)) {
      const aim = headingOf(x[ship] - x[e], y[ship] - y[e])
      face(rotation, e, aim)
      cooldown[e] -= time.delta
      // The ship can only fire upwards, so a shot from below would be unfair.
      if (cooldown[e] > 0 || y[e] < y[ship]) continue
      cooldown[e] = interval[e]
      events.notify('shot.gunner', spotOf(position, e))
      for (let barrel = 0; barrel < barrels[e]; barrel++) {
        world.spawn(
          Transform({ position: [x[e], y[e], 0], scale: [1.3, 1.3, 1] }),
          world.resource(Models).shot,
          velocityAlong(aim + (barrel - (barrels[e] - 1) / 2) * 0.28, SHOT_SPEED),
          Hazard({ radius: 0.45 }),
        )
      }
    }
  },
})
