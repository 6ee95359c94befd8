import {
  type App,
  Cosmetic,
  Emitter,
  type Entity,
  particleEffect,
  particleMaterial,
  type System,
  Transform,
  type World,
} from 'colonnade'
import { BRAZIER } from '../art/steading.ts'
import { Dog, Sheep } from '../game/components.ts'
import { Game } from '../game/state.ts'
import { FOLD } from '../land/glen.ts'
import { Figure, HOP_SECONDS } from './animals.ts'

const COVERING = particleMaterial({ blend: 'alpha' })
const GLOWING = particleMaterial({ order: 1 })
const rising = (radius: number, angle: number) => ({ type: 'cone', radius, angle }) as const

const SMOKE = particleEffect({
  rate: 2.6,
  prewarm: true,
  shape: rising(0.3, 0.05),
  life: 11,
  speed: 3.4,
  gravity: [0.12, 0, 0],
  turbulence: 1.2,
  turbulenceSize: 9,
  size: [4.5, 6],
  sizeOverLife: [0.25, 0.7, 1, 1.3],
  opacity: [0.5, 0.55, 0.4, 0.2, 0],
})
const FLAMES = particleEffect({
  rate: 26,
  prewarm: true,
  shape: rising(0.5, 0.1),
  life: [0.5, 0.9],
  speed: [1.5, 2.8],
  size: 1.5,
  sizeOverLife: [1, 0.2],
  color: [
    [1.2, 0.4, 0.04],
    [1, 0.08, 0.01],
  ],
})
const DUST = particleEffect({
  rate: 22,
  shape: rising(0.3, 0.9),
  life: 0.6,
  speed: [0.6, 1.8],
  size: [0.35, 0.6],
  sizeOverLife: [0.6, 1.6],
  opacity: [0.55, 0],
})
const SPARKLE = particleEffect({
  bursts: [{ count: 5 }],
  shape: rising(0.4, 0.5),
  life: [0.6, 1],
  speed: [4, 7],
  gravity: [0, -7, 0],
  size: 0.3,
  color: [1.6, 0.8, 0.08],
})
const EMBERS = particleEffect({
  rate: 60,
  duration: 2.5,
  shape: rising(0.5, 0.4),
  life: [2, 3.5],
  speed: [9, 18],
  drag: 0.9,
  gravity: [0, -2, 0],
  turbulence: 1.5,
  size: 0.35,
  color: [
    [2, 0.7, 0.08],
    [1.4, 0.15, 0.02],
  ],
})

const atBrazier = () => Transform({ position: [0, FOLD.level + BRAZIER, 0] })

export function lightBeacon(world: World): void {
  world.spawn(atBrazier(), Emitter({ effect: FLAMES, material: GLOWING }), Cosmetic)
  world.spawn(atBrazier(), Emitter({ effect: SMOKE, material: COVERING }), Cosmetic)
}

export function showEffects({ world, events }: App): void {
  const { x, y, z } = world.store(Transform).position
  function hop(e: Entity, delay = 0): void {
    const { hop: left } = world.store(Figure)
    for (const child of world.childrenOf(e)) if (world.has(child, Figure)) left[child] ||= HOP_SECONDS + delay
  }

  events.on('dog.bark', ({ entity }) => hop(entity))
  events.on('sheep.startle', ({ entity }) => {
    const [dog] = world.query(Dog)
    // As the ripple of a bark reaches it.
    if (world.store(Sheep).alarm[entity] > 1) hop(entity, Math.hypot(x[entity] - x[dog], z[entity] - z[dog]) / 60)
  })
  events.on('sheep.pen', ({ entity }) => {
    hop(entity)
    const pose = Transform({ position: [x[entity], y[entity] + 1, z[entity]] })
    world.spawn(pose, Emitter({ effect: SPARKLE, material: GLOWING, despawn: true }), Cosmetic)
  })
  events.on('day.done', () => {
    world.spawn(atBrazier(), Emitter({ effect: EMBERS, material: GLOWING, despawn: true }), Cosmetic)
  })
}

/** Dust behind a sprint, and spray about a swim. Particles are not lit, so this also dims them with the day. */
export function kickUpDust(world: World): System {
  const dust = world.spawn(Transform(), Emitter({ effect: DUST, material: COVERING }), Cosmetic)
  return {
    name: 'kick-up-dust',
    run() {
      const [dog] = world.query(Dog)
      const { x, y, z } = world.store(Transform).position
      const { emitting, color, material } = world.store(Emitter)
      x[dust] = x[dog]
      y[dust] = Math.max(y[dog], 0) + 0.15
      z[dust] = z[dog]
      emitting[dust] = Number(world.store(Dog).sprinting[dog] === 1 || y[dog] < 0)

      const daylight = Math.min(Math.max((1.03 - world.resource(Game).hour) * 3.5, 0.06), 0.9)
      for (const e of world.query(Emitter)) {
        if (material.get(e) !== COVERING) continue
        color.r[e] = daylight
        color.g[e] = daylight ** 1.15
        color.b[e] = daylight ** 1.1
      }
    },
  }
}
