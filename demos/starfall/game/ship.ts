import { defineSystem, inputPlugin, Mesh, type SystemContext, Transform, type World } from 'colonnade'
import { vec3 } from 'gl-matrix'
import { Models } from '../art/models.ts'
import { PALETTE } from '../art/palette.ts'
import { Fade, Gun, Ship, Velocity } from './components.ts'
import { attachGlow } from './effects.ts'
import { Arena, Game } from './state.ts'

const STEERING_SPEED = 36
const TOP_SPEED = 70
/** The share of the way to its goal that the ship would cover in a second, if it did not slow down. */
const EAGERNESS = 16
const HALF_SPAN = 2

/** Out of sight beside the camera, and unarmed, until the opening has flown it in. */
export function spawnShip(world: World): void {
  const models = world.resource(Models)
  const bubble = world.spawn(Transform({ scale: [3, 3, 3] }), models.ring, Mesh({ color: PALETTE.plasma }))
  const ship = world.spawn(Transform({ position: [-9, -12, 38] }), models.ship, Ship({ bubble }))
  world.setParent(bubble, ship)
  attachGlow(world, ship, [0, -1.3, -0.3], 1.8, PALETTE.trim)
}

/** The height at which the player takes over. */
export function homeOf(world: World): number {
  return -world.resource(Arena).halfHeight * 0.55
}

export function handOverShip(world: World): void {
  const home = homeOf(world)
  for (const e of world.query(Ship)) {
    world.add(e, Transform({ position: [0, home, 0] }), Gun({ barrels: 2, interval: 0.09 }))
    world.set(e, Ship, { goal: [0, home], grace: 1.5 })
  }
}

const playerHasControls = ({ world }: SystemContext) => !world.resource(Game).inOpening

export const steerShip = defineSystem({
  name: 'steer-ship',
  runIf: playerHasControls,
  run({ world, time, service }) {
    const input = service(inputPlugin)
    const { halfWidth, halfHeight, metresPerPixel } = world.resource(Arena)
    const { x, y } = world.store(Ship).goal
    const right = input.value('right')
    const up = input.value('up')
    const stride = (STEERING_SPEED * time.delta) / Math.max(1, Math.hypot(right, up))
    for (const e of world.query(Ship)) {
      x[e] += right * stride
      y[e] += up * stride
      if (input.held('MouseLeft')) {
        x[e] = input.mouse.x * metresPerPixel - halfWidth
        y[e] = halfHeight - input.mouse.y * metresPerPixel
      }
      // A finger drags the ship from anywhere, so that it need not cover it.
      const [finger] = input.touches
      if (finger) {
        x[e] += finger.movement.x * metresPerPixel * 1.3
        y[e] -= finger.movement.y * metresPerPixel * 1.3
      }
      x[e] = within(x[e], halfWidth - HALF_SPAN)
      y[e] = within(y[e], halfHeight - HALF_SPAN)
    }
  },
})

export const flyShip = defineSystem({
  name: 'fly-ship',
  runIf: playerHasControls,
  run({ world, time }) {
    const { position, rotation } = world.store(Transform)
    const { goal } = world.store(Ship)
    for (const e of world.query(Ship)) {
      const speedX = within((goal.x[e] - position.x[e]) * EAGERNESS, TOP_SPEED)
      const speedY = within((goal.y[e] - position.y[e]) * EAGERNESS, TOP_SPEED)
      position.x[e] += speedX * time.delta
      position.y[e] += speedY * time.delta

      const bank = within(speedX / STEERING_SPEED, 1) * 0.6
      rotation.y[e] = Math.sin(bank / 2)
      rotation.w[e] = Math.cos(bank / 2)
    }
  },
})

export const trailExhaust = defineSystem({
  name: 'trail-exhaust',
  run({ world, random }) {
    for (const e of world.query(Ship)) {
      const { position, rotation } = world.get(e, Transform)
      const [x, y, z] = vec3.transformQuat([0, 0, 0], [0, -1.2, -0.5], rotation)
      world.spawn(
        Transform({ position: [position[0] + x, position[1] + y, position[2] + z], rotation, scale: [0.9, 1.6, 1] }),
        world.resource(Models).streak,
        Mesh({ color: PALETTE.trim }),
        Velocity({ x: x * 18 + random.range(-2, 2), y: y * 18 }),
        Fade({ seconds: 0.2, growth: -4 }),
      )
    }
  },
})

export const showGrace = defineSystem({
  name: 'show-grace',
  run({ world, time }) {
    const { grace, bubble } = world.store(Ship)
    const { visible, color } = world.store(Mesh)
    for (const e of world.query(Ship)) {
      grace[e] = Math.max(0, grace[e] - time.delta)
      const shell = bubble.get(e)
      if (shell === null) continue
      visible[shell] = grace[e] > 0 ? 1 : 0
      color.a[shell] = Math.min(grace[e], 0.75 + 0.25 * Math.sin(grace[e] * 18))
    }
  },
})

function within(value: number, limit: number): number {
  return Math.min(Math.max(value, -limit), limit)
}
