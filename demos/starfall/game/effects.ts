import {
  type App,
  type Color,
  defineSystem,
  Emitter,
  type Entity,
  Light,
  Mesh,
  type Part,
  Transform,
  type Vec3,
  type World,
} from 'colonnade'
import { Models, UPGRADE_COLORS } from '../art/models.ts'
import { PALETTE } from '../art/palette.ts'
import { Effects } from '../art/particles.ts'
import { Fade, Flash } from './components.ts'
import type { Spot } from './events.ts'
import { Arena } from './state.ts'

/** Every lamp costs each vertex within its range. With this many flashing, small ones stay dark. */
const MOST_FLASHES = 6
/** Hits come in every step, and spark in one of so many. */
const STEPS_PER_CRACKLE = 5

export function attach(world: World, parent: Entity, ...parts: Part[]): void {
  world.setParent(world.spawn(...parts), parent)
}

export function attachGlow(world: World, parent: Entity, position: Vec3, size: number, color: Color): void {
  attach(
    world,
    parent,
    Transform({ position, scale: [size, size, 1] }),
    Mesh({ ...world.resource(Models).glow, color }),
  )
}

/** It dims only towards its range, so that it reaches the boulders below without blinding what is beside it. */
export function lamp(color: Color, intensity: number, range: number) {
  return Light({ type: 'point', color, intensity, range, attenuation: [1, 0, 0] })
}

export function showEffects({ events, world, time, random }: App): void {
  const models = world.resource(Models)
  const effects = world.resource(Effects)
  const pose = ({ x, y }: Spot, size: number, z = 0.5) => Transform({ position: [x, y, z], scale: [size, size, size] })

  function flare(spot: Spot, size: number, color: Color, seconds: number): void {
    world.spawn(pose(spot, size), Mesh({ ...models.glow, color }), Fade({ seconds, growth: 1 }))
  }
  function ripple(spot: Spot, size: number, color: Color): void {
    world.spawn(pose(spot, size), Mesh({ ...models.ring, color }), Fade({ seconds: 0.45, growth: 3.5 }))
  }
  function emit(effect: keyof typeof effects, spot: Spot, size: number, color: Color): void {
    // Not the emitter's own `despawn`, which goes by frames, and so would break a replay.
    world.spawn(pose(spot, size), Emitter({ effect: effects[effect], color, linger: true }), Fade({ seconds: 0.3 }))
  }
  function flash(spot: Spot, strength: number, color: Color): void {
    if (strength < 2 && world.count(Light, Fade) >= MOST_FLASHES) return
    const light = lamp(color, 26 * strength, 22 + 5 * strength)
    world.spawn(pose(spot, 1, 3), light, Fade({ seconds: 0.25 + 0.2 * strength }))
  }
  function celebrate(spot: Spot, color: Color): void {
    ripple(spot, 2.5, color)
    emit('sparks', spot, 1.5, color)
    flash(spot, 2, color)
  }

  events.on('shot.gun', ({ x, y }) => flare({ x, y: y + 2.3 }, 1.8, PALETTE.plasma, 0.07))
  events.on('shot.lance', ({ x, y }) => flash({ x, y: y + 12 }, 1.2, UPGRADE_COLORS.lance))
  events.on('shot.enemy', (spot) => flare(spot, 3.5, PALETTE.gold, 0.2))
  events.on('shot.nova', (spot) => flash(spot, 6, PALETTE.plasma))
  events.on('ship.hit', (spot) => celebrate(spot, PALETTE.rose))
  events.on('pickup', (spot) => celebrate(spot, PALETTE.repair))
  events.on('upgrade.taken', (taken) => celebrate(taken, UPGRADE_COLORS[taken.upgrade]))
  events.on('firework', () => {
    const { halfWidth, halfHeight } = world.resource(Arena)
    const spot = {
      x: random.pick([-1, 1]) * random.range(0.4, 0.85) * halfWidth,
      y: random.range(-0.8, 0.8) * halfHeight,
    }
    const color = random.pick(Object.values(UPGRADE_COLORS))
    celebrate(spot, color)
    flare(spot, 6, color, 0.6)
    emit('sparks', spot, 2.2, color)
  })
  events.on('enemy.hit', (hit) => {
    const { heat } = world.store(Flash)
    // It blinks under steady fire, and does not stay white.
    if (heat[hit.enemy] > 0) return
    heat[hit.enemy] = 1
    emit('crackle', hit, 1, PALETTE.plasma)
  })
  events.on('swarm.cut', (cut) => {
    if (time.tick % STEPS_PER_CRACKLE !== 0) return
    emit('crackle', cut, 1, PALETTE.gold)
    flare(cut, 2.4, PALETTE.ember, 0.16)
    flash(cut, 0.3, PALETTE.rose)
  })
  events.on('explosion', (blast) => {
    const { radius, isFriendly } = blast
    const color = isFriendly ? UPGRADE_COLORS.seekers : PALETTE.ember
    flash(blast, isFriendly ? 0.4 : radius, color)
    flare(blast, radius * 3, color, 0.35)
    if (isFriendly) return
    emit('fireball', blast, Math.min(radius, 5), color)
    emit('sparks', blast, Math.min(radius, 3), PALETTE.gold)
    ripple(blast, radius, color)
  })
}

export const fade = defineSystem({
  name: 'fade',
  run({ world, time }) {
    const { scale } = world.store(Transform)
    const { color } = world.store(Mesh)
    const { intensity } = world.store(Light)
    const { seconds, growth } = world.store(Fade)
    for (const e of world.query(Fade)) {
      const left = Math.max(1 - time.delta / seconds[e], 0)
      scale.x[e] *= 1 + growth[e] * time.delta
      scale.y[e] *= 1 + growth[e] * time.delta
      if (world.has(e, Mesh)) color.a[e] *= left
      if (world.has(e, Light)) intensity[e] *= left * left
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
      color.r[e] = color.g[e] = color.b[e] = 1 + heat[e] * heat[e] * 4
      heat[e] = Math.max(0, heat[e] - time.delta * 7)
    }
  },
})
