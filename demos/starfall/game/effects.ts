import {
  type App,
  type Color,
  createRandom,
  defineSystem,
  type Entity,
  keepState,
  Mesh,
  type Random,
  Transform,
  type Vec3,
  type World,
} from 'colonnade'
import { Models } from '../art/models.ts'
import { PALETTE } from '../art/palette.ts'
import { Fade, Flash, Spin } from './components.ts'
import type { Spot } from './events.ts'
import { facing, velocityAlong } from './motion.ts'

export function showEffects({ events, world }: App): void {
  // A generator of its own, so that a change to the sparks does not change the game.
  const random = createRandom(3)
  keepState(world, { name: 'Sparks', save: () => random.state.slice(), restore: (words) => random.state.set(words) })
  events.on('shot.ship', ({ x, y }) => spawnFlare(world, { x, y: y + 2.3 }, 1.8, PALETTE.plasma, 0.07))
  events.on('shot.gunner', (spot) => spawnFlare(world, spot, 4, PALETTE.gold, 0.2))
  events.on('hit.enemy', (hit) => {
    world.set(hit.enemy, Flash, { heat: 1 })
    spawnFlare(world, hit, 2, PALETTE.plasma, 0.12)
  })
  events.on('explosion', (blast) => explode(world, random, blast, blast.radius, blast.color))
  events.on('pickup', (spot) => spawnRipple(world, spot, 2, PALETTE.repair))
}

export function attachGlow(world: World, parent: Entity, position: Vec3, size: number, color: Color): void {
  const glow = world.spawn(
    Transform({ position, scale: [size, size, 1] }),
    world.resource(Models).glow,
    Mesh({ color }),
  )
  world.setParent(glow, parent)
}

function spawnFlare(world: World, { x, y }: Spot, size: number, color: Color, seconds: number): void {
  world.spawn(
    Transform({ position: [x, y, 1], scale: [size, size, 1] }),
    world.resource(Models).glow,
    Mesh({ color }),
    Fade({ seconds, growth: 1 }),
  )
}

function spawnRipple(world: World, { x, y }: Spot, size: number, color: Color): void {
  world.spawn(
    Transform({ position: [x, y, 0], scale: [size, size, 1] }),
    world.resource(Models).ring,
    Mesh({ color }),
    Fade({ seconds: 0.4, growth: 3.5 }),
  )
}

/** The end of something with this radius: sparks for the small, and for the large a fireball and wreckage too. */
function explode(world: World, random: Random, spot: Spot, radius: number, color: Color): void {
  const models = world.resource(Models)
  const isLarge = radius > 1
  for (let i = 0; i < (isLarge ? radius * 16 : 2); i++) {
    const heading = random.range(0, 2 * Math.PI)
    const isWreckage = isLarge && i % 3 === 0
    world.spawn(
      Transform({
        position: [spot.x, spot.y, 0],
        rotation: facing(heading),
        scale: isWreckage ? [0.7, 0.7, 0.7] : [0.35, 1.5, 1],
      }),
      isWreckage ? models.shard : models.streak,
      Mesh({ color }),
      velocityAlong(heading, random.range(5, 14 + radius * 8)),
      Spin({ speed: isWreckage ? 9 : 0 }),
      Fade({ seconds: random.range(0.25, isLarge ? 0.9 : 0.5), growth: -2.5 }),
    )
  }
  spawnFlare(world, spot, 0.4 + radius * 3, color, isLarge ? 0.45 : 0.15)
  if (isLarge) spawnRipple(world, spot, radius, color)
}

export const fade = defineSystem({
  name: 'fade',
  run({ world, time }) {
    const { scale } = world.store(Transform)
    const { color } = world.store(Mesh)
    const { seconds, growth } = world.store(Fade)
    for (const e of world.query(Fade)) {
      const factor = 1 + growth[e] * time.delta
      scale.x[e] *= factor
      scale.y[e] *= factor
      scale.z[e] *= factor
      color.a[e] *= 1 - time.delta / seconds[e]
      seconds[e] -= time.delta
      if (seconds[e] <= 0) world.despawn(e)
    }
  },
})

/** `Mesh.color` multiplies the model's own colours, so far above 1 it burns them white. */
export const coolFlashes = defineSystem({
  name: 'cool-flashes',
  run({ world, time }) {
    const { color } = world.store(Mesh)
    const { heat } = world.store(Flash)
    for (const e of world.query(Flash)) {
      color.r[e] = color.g[e] = color.b[e] = 1 + heat[e] ** 2 * 14
      heat[e] = Math.max(0, heat[e] - time.delta * 10)
    }
  },
})
