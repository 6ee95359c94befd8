import { type Color, defineSystem, type Entity, Mesh, type Random, Transform, type Vec3, type World } from 'colonnade'
import { Models } from '../art/models.ts'
import { shake } from './camera.ts'
import { Fade, Flash, Spin } from './components.ts'
import { facing, velocityAlong } from './motion.ts'

export function attachGlow(world: World, parent: Entity, position: Vec3, size: number, color: Color): void {
  const glow = world.spawn(
    Transform({ position, scale: [size, size, 1] }),
    world.resource(Models).glow,
    Mesh({ color }),
  )
  world.setParent(glow, parent)
}

export function spawnFlare(world: World, x: number, y: number, size: number, color: Color, seconds: number): void {
  world.spawn(
    Transform({ position: [x, y, 1], scale: [size, size, 1] }),
    world.resource(Models).glow,
    Mesh({ color }),
    Fade({ seconds, growth: 1 }),
  )
}

export function spawnRipple(world: World, x: number, y: number, size: number, color: Color): void {
  world.spawn(
    Transform({ position: [x, y, 0], scale: [size, size, 1] }),
    world.resource(Models).ring,
    Mesh({ color }),
    Fade({ seconds: 0.4, growth: 3.5 }),
  )
}

/** The end of something with this radius: sparks for the small, and for the large a fireball and wreckage too. */
export function explode(world: World, random: Random, x: number, y: number, radius: number, color: Color): void {
  const models = world.resource(Models)
  const isLarge = radius > 1
  for (let i = 0; i < (isLarge ? radius * 16 : 2); i++) {
    const heading = random.range(0, 2 * Math.PI)
    const isWreckage = isLarge && i % 3 === 0
    world.spawn(
      Transform({
        position: [x, y, 0],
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
  spawnFlare(world, x, y, 0.4 + radius * 3, color, isLarge ? 0.45 : 0.15)
  if (!isLarge) return
  spawnRipple(world, x, y, radius, color)
  shake(world, 0.55)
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
