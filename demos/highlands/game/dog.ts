import { defineSystem, type Entity, type Input, type System, Transform, type Vec2, type World } from 'colonnade'
import { lookDrag } from '../../shared/shell/look.ts'
import { Dog, LOOSE, Sheep, Walker } from './components.ts'
import { Game, isWorking } from './state.ts'

/** Metres a second. Behind sheep the dog slows to their pace, so that holding "forward" drives them and does not split them. */
const PACES = { stalk: 3, run: 10, sprint: 17, swim: 4.5 }
const SPRINT_SECONDS = 4
const RECOVERY_SECONDS = 5
const BARK_SECONDS = 1.2
export const BARK_RADIUS = 24
const RADIANS_A_PIXEL = 0.005

export function steerDog(input: Input): System {
  const drag: Vec2 = [0, 0]
  return {
    name: 'steer-dog',
    run(context) {
      const { world, time } = context
      const [e] = world.query(Dog)
      const { outlook, sprinting, winded } = world.store(Dog)
      const { wish } = world.store(Walker)
      const heeds = Number(isWorking(context))
      const right = input.value('right') * heeds
      const forward = input.value('forward') * heeds
      const push = Math.hypot(right, forward)

      // The view swings after a dog that runs across it, so a held side key is a flanking curve.
      const swing = input.value('look') * 2.4 + (forward > -0.5 ? right * 0.95 : 0)
      outlook[e] -= (swing * time.delta + lookDrag(input, drag)[0] * RADIANS_A_PIXEL) * heeds
      const sine = Math.sin(outlook[e]) / Math.max(push, 1)
      const cosine = Math.cos(outlook[e]) / Math.max(push, 1)
      const x = right * cosine - forward * sine
      const z = -right * sine - forward * cosine

      sprinting[e] = Number(input.held('sprint') && push > 0 && !winded[e])
      const isSwimming = world.store(Transform).position.y[e] < 0
      const pace = isSwimming ? PACES.swim : sprinting[e] ? PACES.sprint : paceTowards(world, e, x, z)
      wish.x[e] = x * pace
      wish.y[e] = z * pace
    },
  }
}

export const breathe = defineSystem({
  name: 'breathe',
  run({ world, time }) {
    const [e] = world.query(Dog)
    const { breath, winded, sprinting } = world.store(Dog)
    const change = sprinting[e] ? -1 / SPRINT_SECONDS : 1 / RECOVERY_SECONDS
    breath[e] = Math.min(Math.max(breath[e] + change * time.delta, 0), 1)
    if (breath[e] === 0 || breath[e] > 0.4) winded[e] = Number(breath[e] === 0)
  },
})

export function bark(input: Input): System {
  return {
    name: 'bark',
    run(context) {
      const { world, events, time } = context
      const [e] = world.query(Dog)
      const { hush } = world.store(Dog)
      hush[e] = Math.max(hush[e] - time.delta, 0)
      // The key that starts a game also barks, so the first moment of a day does not count.
      if (hush[e] > 0 || !isWorking(context) || world.resource(Game).hour === 0) return
      if (!input.justPressed('bark')) return
      hush[e] = BARK_SECONDS
      events.notify('dog.bark', { entity: e })
    },
  }
}

/** Slower, the nearer a loose sheep is ahead. */
function paceTowards(world: World, dog: Entity, x: number, z: number): number {
  const { position } = world.store(Transform)
  const { state } = world.store(Sheep)
  const flock = world.query(Sheep)
  let room = Infinity
  for (let index = 0; index < flock.length; index++) {
    const e = flock[index]
    const offsetX = position.x[e] - position.x[dog]
    const offsetZ = position.z[e] - position.z[dog]
    const ahead = offsetX * x + offsetZ * z
    if (state[e] === LOOSE && ahead > Math.abs(offsetX * z - offsetZ * x)) room = Math.min(room, ahead)
  }
  return Math.min(PACES.stalk + room * 0.6, PACES.run)
}
