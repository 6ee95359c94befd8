import { type App, type Entity, type System, type SystemContext, Transform, type Vec2 } from 'colonnade'
import { vec2 } from 'gl-matrix'
import { isPlaying } from '../../shared/shell/round.ts'
import { Dog, HOMING, LOOSE, Sheep, Walker } from './components.ts'
import { BARK_RADIUS } from './dog.ts'
import { headForGate, isLured, millAbout } from './fold.ts'
import { shyFromHazards } from './hazards.ts'
import { Neighbours } from './neighbours.ts'

/** Each sheep makes up its mind in one step of this many, which is cheap, and sends fright through a flock as a wave. */
const STEPS_A_THOUGHT = 3
/** Metres within which the dog alarms a sheep, and metres a second at full alarm. */
const EWE = { wariness: 15, speed: 7.4 }
const STRAY = { wariness: 21, speed: 9 }
const CALMING_SECONDS = 3.2
/** The share of a neighbour's alarm that is catching. */
const CONTAGION = 0.9
/** Below this alarm, a sheep only lifts its head. */
const UNEASE = 0.2
const SHOVE = 3.2

export function flock(): System {
  const near = new Neighbours()
  const wanted: Vec2 = [0, 0]
  return {
    name: 'flock',
    run(context) {
      const { world, time } = context
      const { x, z } = world.store(Transform).position
      const { wish } = world.store(Walker)
      const { state, alarm, vigour } = world.store(Sheep)
      const sheep = world.query(Sheep)
      const seconds = time.delta * STEPS_A_THOUGHT
      const isWatchful = isPlaying(context)
      for (let index = time.tick % STEPS_A_THOUGHT; index < sheep.length; index += STEPS_A_THOUGHT) {
        const e = sheep[index]
        near.survey(world, e)
        alarm[e] = Math.max(alarm[e] - seconds / CALMING_SECONDS, 0)
        if (isWatchful && state[e] === LOOSE && isLured(x[e], z[e], near.hasLeader)) state[e] = HOMING

        if (state[e] === LOOSE) {
          if (isWatchful) takeFright(context, e, near)
          if (alarm[e] > UNEASE) flee(wanted, context, e, near)
          else graze(wanted, context, e, near, seconds)
          shyFromHazards(wanted, x[e], z[e])
        } else if (state[e] === HOMING) headForGate(wanted, x[e], z[e])
        else millAbout(wanted, x[e], z[e])
        wish.x[e] = wanted[0] * vigour[e] + near.shoveX * SHOVE
        wish.y[e] = wanted[1] * vigour[e] + near.shoveZ * SHOVE
      }
    },
  }
}

/** A bark alarms all that hear it beyond what the dog's presence can, so they bolt. */
export function heedBarks({ world, events }: App): void {
  const { x, z } = world.store(Transform).position
  const { state, alarm } = world.store(Sheep)
  events.on('dog.bark', ({ entity: dog }) => {
    for (const e of world.query(Sheep)) {
      if (state[e] !== LOOSE || Math.hypot(x[e] - x[dog], z[e] - z[dog]) > BARK_RADIUS) continue
      alarm[e] = 1.3
      events.notify('sheep.startle', { entity: e })
    }
  })
}

function takeFright({ world, events }: SystemContext, e: Entity, near: Neighbours): void {
  const { x, z } = world.store(Transform).position
  const { alarm, stray } = world.store(Sheep)
  const dog = world.query(Dog)[0]
  const nearness = 1 - Math.hypot(x[e] - x[dog], z[e] - z[dog]) / (stray[e] ? STRAY : EWE).wariness
  const wasCalm = alarm[e] <= UNEASE
  alarm[e] = Math.max(alarm[e], Math.min(nearness * 1.5, 0.9), near.alarm * CONTAGION)
  if (wasCalm && alarm[e] > UNEASE) events.notify('sheep.startle', { entity: e })
}

function flee(out: Vec2, { world, time }: SystemContext, e: Entity, near: Neighbours): void {
  const { x, z } = world.store(Transform).position
  const { alarm, stray } = world.store(Sheep)
  const dog = world.query(Dog)[0]
  const awayX = x[e] - x[dog]
  const awayZ = z[e] - z[dog]
  vec2.zero(out)
  // Mostly as its whole flock would flee, so that they go as one; by itself only with the dog at its heels.
  pull(out, awayX + near.middleX, awayZ + near.middleZ, 1)
  pull(out, awayX, awayZ, 2.5 / (1 + Math.hypot(awayX, awayZ)))
  pull(out, near.middleX, near.middleZ, Math.min(Math.hypot(near.middleX, near.middleZ) * 0.13, 0.9))
  pull(out, near.flowX, near.flowZ, 0.35)
  // They half know the way home, which forgives a line that is a little off. A black sheep jinks instead.
  if (stray[e]) pull(out, -awayZ, awayX, 0.7 * Math.sin(time.elapsed * 1.7 + e))
  else pull(out, -x[e], -z[e], 0.22)
  vec2.scale(out, vec2.normalize(out, out), (stray[e] ? STRAY : EWE).speed * alarm[e])
}

/** Mostly stands, and now and then takes a few steps, more often towards the others than not. */
function graze(out: Vec2, { world, random }: SystemContext, e: Entity, near: Neighbours, seconds: number): void {
  const { amble, patience } = world.store(Sheep)
  patience[e] -= seconds
  if (patience[e] < 0) {
    const walks = amble.x[e] === 0 && random.next() < 0.6
    vec2.set(out, random.range(-1, 1) + near.middleX * 0.1, random.range(-1, 1) + near.middleZ * 0.1)
    vec2.scale(out, vec2.normalize(out, out), walks ? 0.8 : 0)
    amble.x[e] = out[0]
    amble.y[e] = out[1]
    patience[e] = walks ? random.range(1, 2.5) : random.range(3, 8)
  }
  vec2.set(out, amble.x[e], amble.y[e])
}

/** Adds a vector of the length `strength` along x, z. */
function pull(out: Vec2, x: number, z: number, strength: number): void {
  const scale = strength / (Math.sqrt(x * x + z * z) + 1e-6)
  out[0] += x * scale
  out[1] += z * scale
}
