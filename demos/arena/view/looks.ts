import {
  type ColorInput,
  defineComponent,
  defineSystem,
  Emitter,
  type Entity,
  Light,
  Mesh,
  type Part,
  Transform,
  type World,
} from 'colonnade'
import { withAlpha } from '../../shared/shapes.ts'
import { Models } from '../art/models.ts'
import { PALETTE, SEAT_COLORS } from '../art/palette.ts'
import { isDashing } from '../shared/flight.ts'
import { Bolt, Craft, Hull, Pickup, Pilot } from '../shared/protocol.ts'
import { ownCraft } from './own-craft.ts'

/** A craft's looks hang from its `body`, a child that banks. A wreck has none. */
const Looks = defineComponent('Looks', { body: 'entity', bubble: 'entity', wake: 'entity' })
/** The child of a pickup that shows it. */
const Prize = defineComponent('Prize')

export const lampOf = (color: ColorInput, intensity: number, range: number) =>
  Light({ type: 'point', color, intensity, range, attenuation: [1, 0, 0] })

function attach(world: World, parent: Entity, ...parts: Part[]): Entity {
  const child = world.spawn(...parts)
  world.setParent(child, parent)
  return child
}

function buildBody(world: World, craft: Entity): void {
  const models = world.resource(Models)
  const color = SEAT_COLORS[world.store(Pilot).seat[craft]]
  const body = attach(world, craft, Mesh({ ...models.paintwork, color }))
  attach(world, body, Mesh(models.chassis))
  attach(world, body, Transform({ position: [0, 1.6, 0] }), lampOf(color, 12, 6.5))
  if (craft === ownCraft(world)) attach(world, body, Mesh(models.sight))
  const bubble = attach(
    world,
    body,
    Transform({ scale: [1.9, 1, 1.9] }),
    Mesh({ ...models.ring, color: PALETTE.shield }),
  )
  const wake = attach(
    world,
    body,
    Transform({ position: [0, 0, 1] }),
    Emitter({ effect: models.wake, color, linger: true }),
  )
  world.set(craft, Looks, { body, bubble, wake })
}

/** The server sends no meshes. These are added to whatever turns up, replica or not. */
export const dress = defineSystem({
  name: 'dress',
  run({ world, added }) {
    const models = world.resource(Models)
    for (const e of added(Craft)) world.add(e, Looks)
    for (const e of added(Bolt)) {
      const color = SEAT_COLORS[world.store(Bolt).seat[e]]
      attach(world, e, Transform({ scale: [0.55, 1, 1.7] }), Mesh({ ...models.bolt, color }))
    }
    for (const e of added(Pickup)) {
      const { kind } = world.get(e, Pickup)
      const prize = attach(world, e, Mesh({ ...models[kind], color: PALETTE[kind] }), Prize)
      attach(
        world,
        prize,
        Transform({ position: [0, -0.6, 0], scale: [2, 1, 2] }),
        Mesh({ ...models.glow, color: withAlpha(PALETTE[kind], 0.5) }),
      )
    }
  },
})

export const poseCraft = defineSystem({
  name: 'pose-craft',
  run({ world, time }) {
    const { position, rotation } = world.store(Transform)
    const { velocity, recharge } = world.store(Craft)
    const { health, shield, grace } = world.store(Hull)
    const looks = world.store(Looks)
    for (const e of world.query(Looks)) {
      if (health[e] > 0 && looks.body.get(e) === null) buildBody(world, e)
      const body = looks.body.get(e)
      const bubble = looks.bubble.get(e)
      const wake = looks.wake.get(e)
      if (body === null || bubble === null || wake === null) continue
      if (health[e] === 0) world.despawn(body)

      const heading = 2 * Math.atan2(rotation.y[e], rotation.w[e])
      const sideways = velocity.x[e] * Math.cos(heading) - velocity.z[e] * Math.sin(heading)
      // A rotation's length does not matter, so `w` can stay 1.
      rotation.z[body] = -0.15 * Math.tanh(sideways / 12)
      position.y[body] = 0.08 * Math.sin(time.elapsed * 4 + e)

      const strength = grace[e] > 0 ? 0.7 + 0.3 * Math.sin(time.elapsed * 25) : shield[e] / 3
      const speed = Math.hypot(velocity.x[e], velocity.z[e])
      world.store(Mesh).color.a[bubble] = strength
      world.store(Emitter).rateScale[wake] = isDashing(recharge[e]) ? 8 : speed / 12
    }
  },
})

export const posePrizes = defineSystem({
  name: 'pose-prizes',
  run({ world, time }) {
    const { rotation, scale, position } = world.store(Transform)
    const { isReady } = world.store(Pickup)
    for (const e of world.query(Prize)) {
      const size = scale.x[e] + (isReady[world.parentOf(e) ?? e] - scale.x[e]) * Math.min(time.delta * 12, 1)
      scale.x[e] = scale.y[e] = scale.z[e] = Math.max(size, 0.001)
      position.y[e] = 0.3 + 0.2 * Math.sin(time.elapsed * 2.5)
      rotation.y[e] = Math.sin(time.elapsed * 0.8)
      rotation.w[e] = Math.cos(time.elapsed * 0.8)
    }
  },
})
