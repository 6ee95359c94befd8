import { type App, type Random, Transform, type Vec2, type World } from 'colonnade'
import { Ship } from './components.ts'
import { spawnGunner, spawnMeteor } from './enemies.ts'
import { Arena } from './state.ts'
import { spawnRibbon } from './swarm.ts'

/** A wave says what comes and when. Where it goes is decided here, as it arrives. */
export function launchAttacks({ events, world, random }: App): void {
  const target = () => pickTarget(world, random)
  events.on('attack.ribbon', ({ motes, speed }) => spawnRibbon(world, random, target(), motes, speed))
  events.on('attack.meteor', ({ speed }) => spawnMeteor(world, random, target(), speed))
  events.on('attack.gunner', ({ barrels }) => spawnGunner(world, random, barrels))
}

/** Most attacks head for where the ship is now, so that nowhere stays safe. */
function pickTarget(world: World, random: Random): Vec2 {
  const { halfWidth, halfHeight } = world.resource(Arena)
  const { x, y } = world.store(Transform).position
  const ship = world.first(Ship)
  if (ship !== null && random.next() < 0.6) return [x[ship], y[ship]]
  return [random.range(-0.8, 0.8) * halfWidth, -halfHeight / 2]
}
