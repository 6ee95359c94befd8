import {
  type App,
  type ColorInput,
  defineComponent,
  defineSystem,
  Emitter,
  type Entity,
  Light,
  Mesh,
  type ParticleEffect,
  Transform,
  type Vec3,
} from 'colonnade'
import { Models } from '../art/models.ts'
import { PALETTE, SEAT_COLORS } from '../art/palette.ts'
import { RECHARGE, RELOAD } from '../shared/flight.ts'
import { Bolt, Craft, Pilot } from '../shared/protocol.ts'
import { lampOf } from './looks.ts'
import { ownCraft } from './own-craft.ts'

declare module 'colonnade' {
  interface EventPayloads {
    'arena.shot': { readonly craft: Entity }
    'arena.dash': { readonly craft: Entity }
  }
}

const Fade = defineComponent('Fade', { seconds: 'f32', growth: 'f32' })

/** The player's own deeds are told as they are predicted. It is outside that set, so a replay does not repeat them. */
export const noticeOwnDeeds = defineSystem({
  name: 'notice-own-deeds',
  phase: 'fixedUpdate',
  after: ['predicted'],
  run({ world, events }) {
    const craft = ownCraft(world)
    if (craft === null) return
    const { reload, recharge } = world.store(Craft)
    if (reload[craft] === RELOAD) events.notify('arena.shot', { craft })
    if (recharge[craft] === RECHARGE) events.notify('arena.dash', { craft })
  },
})

/** The shots of others are told as their bolts turn up. */
export const noticeShots = defineSystem({
  name: 'notice-shots',
  run({ world, events, added }) {
    for (const e of added(Bolt)) {
      const craft = world.store(Bolt).shooter.get(e)
      if (craft !== null && craft !== ownCraft(world)) events.notify('arena.shot', { craft })
    }
  },
})

export function showEffects({ events, world }: App): void {
  const { glow, ring, chips, debris, fire } = world.resource(Models)
  const colorOf = (craft: Entity | null) =>
    craft === null ? PALETTE.neon : SEAT_COLORS[world.store(Pilot).seat[craft]]
  const pose = (position: Vec3, size: number) => Transform({ position, scale: [size, size, size] })

  const flare = (at: Vec3, size: number, color: ColorInput, seconds: number) =>
    world.spawn(pose(at, size), Mesh({ ...glow, color }), Fade({ seconds }))
  const ripple = (at: Vec3, size: number, color: ColorInput) =>
    world.spawn(pose(at, size), Mesh({ ...ring, color }), Fade({ seconds: 0.4, growth: 3 }))
  const emit = (at: Vec3, effect: ParticleEffect, color: ColorInput) =>
    world.spawn(pose(at, 1), Emitter({ effect, color, despawn: true }))

  events.on('arena.shot', ({ craft }) => world.setParent(flare([0, 0.3, -1.9], 1.3, colorOf(craft), 0.1), craft))
  events.on('arena.dash', ({ craft }) => void ripple(world.get(craft, Transform).position, 1.2, colorOf(craft)))
  events.on('arena.impact', ({ kind, position, craft }) => {
    const color = kind === 'block' ? PALETTE.shield : colorOf(craft)
    if (kind !== 'pickup') emit(position, chips, color)
    if (kind === 'hit') flare([position[0], 0.7, position[2]], 2.6, PALETTE.white, 0.16)
    if (kind === 'block' || kind === 'parry' || kind === 'pickup') ripple(position, 1.3, color)
    if (kind !== 'kill') return
    emit(position, debris, color)
    emit(position, fire, PALETTE.ember)
    ripple(position, 2.2, color)
    world.spawn(pose([position[0], 3, position[2]], 1), lampOf(PALETTE.ember, 70, 13), Fade({ seconds: 0.7 }))
  })
}

/** After the frame is drawn, so that even the shortest flash is seen in the slowest frame. */
export const fade = defineSystem({
  name: 'fade',
  phase: 'render',
  after: ['render'],
  run({ world, time }) {
    const { scale } = world.store(Transform)
    const { seconds, growth } = world.store(Fade)
    for (const e of world.query(Fade)) {
      const left = Math.max(1 - time.delta / seconds[e], 0)
      scale.x[e] = scale.z[e] *= 1 + growth[e] * time.delta
      if (world.has(e, Mesh)) world.store(Mesh).color.a[e] *= left
      else world.store(Light).intensity[e] *= left * left
      seconds[e] -= time.delta
      if (left === 0) world.despawn(e)
    }
  },
})
