import { defineSystem, Emitter, inputPlugin, Mesh, type SystemContext, Transform, type World } from 'colonnade'
import { Models } from '../art/models.ts'
import { PALETTE } from '../art/palette.ts'
import { Effects } from '../art/particles.ts'
import { Cooldowns, Ship } from './components.ts'
import { attach, attachGlow, lamp } from './effects.ts'
import { length, sin, within } from './maths.ts'
import { Arena, Game } from './state.ts'

const STEERING_SPEED = 34
const TOP_SPEED = 70
/** The share of the way to its goal that the ship would cover in a second, if it did not slow down. */
const EAGERNESS = 16
const HALF_SPAN = 2

export const playerHasControls = ({ world }: SystemContext) => !world.resource(Game).inCutscene

/** Out of sight beside the camera, until the opening has flown it in. */
export function spawnShip(world: World): void {
  const models = world.resource(Models)
  const bubble = world.spawn(Transform({ scale: [3, 3, 3] }), Mesh({ ...models.ring, color: PALETTE.plasma }))
  const ship = world.spawn(Transform({ position: [-9, -12, 38] }), Mesh(models.ship), Ship({ bubble }), Cooldowns)
  world.setParent(bubble, ship)
  attachGlow(world, ship, [0, -1.3, -0.1], 1.8, PALETTE.trim)
  const exhaust = Emitter({ effect: world.resource(Effects).trail, color: PALETTE.trim, rateScale: 2 })
  attach(world, ship, Transform({ position: [0, -1.5, 0], scale: [1.3, 1.3, 1.3] }), exhaust)
  attach(world, ship, Transform({ position: [0, 1, 3] }), lamp(PALETTE.plasma, 2.5, 22))
}

/** The height at which the player takes over. */
export function homeOf(world: World): number {
  return -world.resource(Arena).halfHeight * 0.55
}

export function handOverShip(world: World): void {
  const home = homeOf(world)
  world.resource(Game).inCutscene = false
  for (const e of world.query(Ship)) {
    world.add(e, Transform({ position: [0, home, 0] }))
    world.set(e, Ship, { goal: [0, home], grace: 1.5 })
  }
}

export const steerShip = defineSystem({
  name: 'steer-ship',
  runIf: playerHasControls,
  run({ world, time, service }) {
    const input = service(inputPlugin)
    const { halfWidth, halfHeight, metresPerPixel } = world.resource(Arena)
    const { x, y } = world.store(Ship).goal
    const right = input.value('right')
    const up = input.value('up')
    const stride = (STEERING_SPEED * time.delta) / Math.max(1, length(right, up))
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
      // It banks. A rotation's length does not matter, so `w` can stay 1.
      rotation.y[e] = within(speedX / STEERING_SPEED, 1) * 0.3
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
      color.a[shell] = Math.min(grace[e], 0.75 + 0.25 * sin(grace[e] * 18))
    }
  },
})
