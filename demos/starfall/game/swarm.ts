import { defineSystem, Mesh, type Random, Transform, type Vec2, type World } from 'colonnade'
import { mix } from '../../shared/shapes.ts'
import { Models } from '../art/models.ts'
import { PALETTE } from '../art/palette.ts'
import { Enemy, Hazard, Mote } from './components.ts'
import { face, headingOf, MARGIN } from './motion.ts'
import { Arena } from './state.ts'

const STRANDS = 3
/** Radians per second around a loop of the path, and around the path itself. */
const LOOP_RATE = 1.25
const TWIST_RATE = 2.2
/** How long a ribbon takes to pass a point. More motes make it denser, not longer. */
const RIBBON_SECONDS = 3.6

/** A ribbon of motes that will pour through `target`. */
export function spawnRibbon(world: World, random: Random, target: Vec2, motes: number, speed: number): void {
  const { halfWidth, halfHeight } = world.resource(Arena)
  const loop: Vec2 = [random.pick([-1, 1]) * random.range(0.15, 0.35) * halfWidth, random.range(0, 7)]
  const lead = (halfHeight + MARGIN + 2 * loop[1] - target[1]) / speed
  const velocity: Vec2 = [(target[0] - random.range(-0.7, 0.7) * halfWidth) / lead, -speed]
  const tail = random.pick([PALETTE.rose, PALETTE.rose, PALETTE.ember])
  for (let i = 0; i < motes; i++) {
    const along = i / motes
    const color = mix(PALETTE.gold, tail, Math.sqrt(along * 3))
    const size = random.range(0.55, 0.85)
    world.spawn(
      Transform({ position: [0, halfHeight + MARGIN, 0], scale: [size, size, size] }),
      world.resource(Models).mote,
      Mesh({ color }),
      Hazard({ radius: 0.3 }),
      Enemy({ health: 1, points: 10, debris: color }),
      Mote({
        target,
        velocity,
        loop,
        clock: -lead - along * RIBBON_SECONDS,
        strand: ((i % STRANDS) / STRANDS) * 2 * Math.PI + along * 5 + random.range(-0.3, 0.3),
        spread: (0.3 + Math.sin(along * Math.PI)) * random.range(1, 2.2),
      }),
    )
  }
}

export const flock = defineSystem({
  name: 'flock',
  run({ world, time }) {
    const floor = -world.resource(Arena).halfHeight - MARGIN
    const { position, rotation } = world.store(Transform)
    const { target, velocity, loop, clock, strand, spread } = world.store(Mote)
    for (const e of world.query(Mote)) {
      clock[e] += time.delta
      const t = clock[e]
      const twist = strand[e] + t * TWIST_RATE
      const pathX = target.x[e] + velocity.x[e] * t + loop.x[e] * Math.sin(t * LOOP_RATE)
      const pathY = target.y[e] + velocity.y[e] * t + loop.y[e] * (Math.cos(t * LOOP_RATE) - 1)
      const x = pathX + spread[e] * Math.cos(twist)
      const y = pathY + spread[e] * Math.sin(twist)
      face(rotation, e, headingOf(x - position.x[e], y - position.y[e]))
      position.x[e] = x
      position.y[e] = y
      if (y < floor) world.despawn(e)
    }
  },
})
