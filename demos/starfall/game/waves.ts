import { defineSystem, type Random, Transform, type Vec2, type World } from 'colonnade'
import { Gun, Ship } from './components.ts'
import { spawnGunner, spawnMeteor } from './enemies.ts'
import { Arena, Game } from './state.ts'
import { spawnRibbon } from './swarm.ts'

/** Attacks come for this long, and a lull follows. */
const ATTACK_SECONDS = 13
const WAVE_SECONDS = 17
const MOST_BARRELS = 6

/** All of the difficulty curve. `ribbons`, `meteors` and `gunners` are how many come in the wave. */
function planOf(wave: number) {
  return {
    ribbons: 3 + wave,
    motes: Math.min(180 + wave * 40, 600),
    meteors: 1 + wave * 2,
    gunners: wave - 1,
    shots: Math.min(1 + 2 * Math.floor(wave / 3), 7),
    speed: 9 + wave * 0.7,
  }
}

export const runWaves = defineSystem({
  name: 'run-waves',
  run({ world, time, random }) {
    const game = world.resource(Game)
    const plan = planOf(game.wave)
    const before = game.waveTime / ATTACK_SECONDS
    game.waveTime += time.delta
    const now = game.waveTime / ATTACK_SECONDS
    // Spreads `count` arrivals evenly over the attack, the first at its start.
    const isDue = (count: number) => now < 1 && Math.ceil(now * count) > Math.ceil(before * count)

    if (isDue(plan.ribbons)) spawnRibbon(world, random, pickTarget(world, random), plan.motes, plan.speed)
    // Behind the title and the final score, the swarm goes on falling for show.
    const ship = world.first(Ship)
    if (ship === null) {
      if (now >= 1) game.waveTime = 0
      return
    }
    if (isDue(plan.meteors)) spawnMeteor(world, random, pickTarget(world, random), plan.speed * 1.3)
    if (isDue(plan.gunners)) spawnGunner(world, random, plan.shots)

    if (game.waveTime < WAVE_SECONDS) return
    game.wave++
    game.waveTime = 0
    world.set(ship, Gun, { barrels: Math.min(2 + Math.floor(game.wave / 2), MOST_BARRELS) })
  },
})

/** Most attacks head for where the ship is now, so that nowhere stays safe. */
function pickTarget(world: World, random: Random): Vec2 {
  const { halfWidth, halfHeight } = world.resource(Arena)
  const { x, y } = world.store(Transform).position
  const ship = world.first(Ship)
  if (ship !== null && random.next() < 0.6) return [x[ship], y[ship]]
  return [random.range(-0.8, 0.8) * halfWidth, -halfHeight / 2]
}
