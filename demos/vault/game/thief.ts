import { type App, defineSystem, type Entity, inputPlugin, type Vec2, type World, worldPosition } from 'colonnade'
import { Character } from 'colonnade/physics'
import { lookDrag } from '../../shared/shell/look.ts'
import { isPlaying } from '../../shared/shell/round.ts'
import { clamp } from './compass.ts'
import { Hint, Loot, Prop, Thief } from './components.ts'
import { endHeist, Heist } from './heist.ts'

/** Metres a second; metres to a step; and the metres at which a step is heard, on stone and in water. */
const GAITS = {
  sneak: { speed: 1.8, step: 1, dry: 0, wet: 0 },
  haul: { speed: 2.1, step: 1, dry: 2.5, wet: 3.5 },
  walk: { speed: 3, step: 1.45, dry: 2.5, wet: 4.5 },
  run: { speed: 5.2, step: 1.8, dry: 8, wet: 10 },
}
const RADIANS_PER_PIXEL = 0.0024
const TURN_RATE = 2.4
const GRACE_SECONDS = 1.8

const drag: Vec2 = [0, 0]

export const lookAbout = defineSystem({
  name: 'look-about',
  runIf: isPlaying,
  run({ world, time, service }) {
    const input = service(inputPlugin)
    const { heading, pitch } = world.store(Thief)
    lookDrag(input, drag)
    for (const thief of world.query(Thief)) {
      heading[thief] -= drag[0] * RADIANS_PER_PIXEL + input.value('look.right') * TURN_RATE * time.delta
      const raised = input.value('look.up') * TURN_RATE * 0.6 * time.delta - drag[1] * RADIANS_PER_PIXEL
      pitch[thief] = clamp(pitch[thief] + raised, 1.3)
    }
  },
})

export const walk = defineSystem({
  name: 'walk',
  run(context) {
    const { world, time, events } = context
    const input = context.service(inputPlugin)
    const { heading, isSneaking, isDashing, eyeHeight, stride, grace } = world.store(Thief)
    const { move, velocity } = world.store(Character)
    for (const thief of world.query(Thief)) {
      const ahead = isPlaying(context) ? input.value('forward') : 0
      const aside = isPlaying(context) ? input.value('right') : 0
      const tilt = Math.hypot(ahead, aside)
      if (input.justPressed('dash')) isDashing[thief] ^= 1
      else if (tilt === 0 && Math.hypot(move.x[thief], move.z[thief]) > 1) isDashing[thief] = 0
      if (input.justPressed('sneak')) {
        isSneaking[thief] ^= 1
        isDashing[thief] = 0
      }
      const isRunning = input.held('run') || isDashing[thief] === 1
      if (isRunning || isHauling(world, thief)) isSneaking[thief] = 0
      const gait = GAITS[isHauling(world, thief) ? 'haul' : isRunning ? 'run' : isSneaking[thief] ? 'sneak' : 'walk']

      const sin = Math.sin(heading[thief])
      const cos = Math.cos(heading[thief])
      const speed = gait.speed / Math.max(tilt, 1)
      const grip = 9 * time.delta
      move.x[thief] += ((aside * cos - ahead * sin) * speed - move.x[thief]) * grip
      move.z[thief] += ((-aside * sin - ahead * cos) * speed - move.z[thief]) * grip
      eyeHeight[thief] += ((isSneaking[thief] ? 0.95 : 1.6) - eyeHeight[thief]) * grip
      grace[thief] = Math.max(0, grace[thief] - time.delta)

      const steps = Math.floor(stride[thief])
      stride[thief] += (Math.hypot(velocity.x[thief], velocity.z[thief]) * time.delta) / gait.step
      if (Math.floor(stride[thief]) === steps) continue
      const at = worldPosition(world, thief, [0, 0, 0])
      // All that lies below the doorways is flooded.
      const isWading = at[1] < -0.15
      const reach = isWading ? gait.wet : gait.dry
      events.notify('thief.step', { loudness: reach / 10, isWading })
      if (reach > 0) events.notify('noise', { at, reach })
    }
  },
})

function isHauling(world: World, thief: Entity): boolean {
  const load = world.store(Thief).carrying.get(thief)
  return load !== null && world.get(load, Prop).kind === 'crate'
}

/** Takes a heart, and throws the thief along a heading. */
export function strikeThief(context: Pick<App, 'world' | 'events'>, thief: Entity, heading: number): void {
  const { world, events } = context
  const hearts = world.get(thief, Thief).hearts - 1
  world.set(thief, Thief, { hearts, grace: GRACE_SECONDS, struckFrom: heading + Math.PI })
  world.set(thief, Character, { move: [-Math.sin(heading) * 9, 0, -Math.cos(heading) * 9] })
  events.notify('thief.hurt')
  if (hearts === 0) endHeist(context, 'game.lost')
}

export function collectFinds(app: App): void {
  const { world, events } = app
  events.on('loot.take', ({ worth }) => {
    world.resource(Heist).loot += worth
  })
  events.on('trigger.enter', ({ trigger }) => {
    if (world.has(trigger, Hint)) {
      events.notify('say', world.get(trigger, Hint).text)
      world.despawn(trigger)
    } else if (world.has(trigger, Loot)) {
      const { worth } = world.get(trigger, Loot)
      events.notify('loot.take', { at: worldPosition(world, trigger, [0, 0, 0]), worth })
      world.despawn(trigger)
    }
  })
}
