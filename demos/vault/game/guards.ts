import { type App, defineSystem, type Entity, type SystemContext, Transform, type Vec3, worldPosition } from 'colonnade'
import { Character, physicsPlugin } from 'colonnade/physics'
import { isPlaying, Round } from '../../shared/shell/round.ts'
import { clamp, face, headingOf, turnBetween } from './compass.ts'
import { Guard, Thief } from './components.ts'
import type { Mood } from './measures.ts'
import { clearance, keeps, moodOf, setMood } from './senses.ts'
import { strikeThief } from './thief.ts'

const STROLL = 1.15
const HURRY = 2.1
/** Of his halberd, in metres. */
const REACH = 1.25
/** With stone in his way, he tries these turns, in order. */
const DETOURS = [0, 0.45, -0.45, 0.9, -0.9, 1.35, -1.35, 1.8, -1.8]

const here: Vec3 = [0, 0, 0]
const there: Vec3 = [0, 0, 0]

/** What a guard does in each mood. It gives the mood that follows, if this one is over. */
const CONDUCT: Record<Mood, (context: SystemContext, guard: Entity, isTimeUp: boolean) => Mood | undefined> = {
  patrol(context, guard, isTimeUp) {
    const { route, leg, post, timer } = context.world.store(Guard)
    const stops = route.get(guard)
    if (!stops?.length || !isTimeUp) return
    const [x, z, seconds = 0] = stops[leg[guard]]
    if (walkTo(context, guard, x, z, STROLL) > 0.3) return
    if (stops.length === 1) return void turnTo(context, guard, post[guard], 2)
    leg[guard] = (leg[guard] + 1) % stops.length
    timer[guard] = seconds * context.random.range(0.7, 1.3)
  },
  wary(context, guard, isTimeUp) {
    followClue(context, guard, 0)
    if (isTimeUp) return 'seek'
  },
  seek(context, guard, isTimeUp) {
    if (followClue(context, guard, HURRY) < 1.2 || isTimeUp) return 'search'
  },
  search(context, guard, isTimeUp) {
    const { heading, timer } = context.world.store(Guard)
    heading[guard] += Math.cos(timer[guard] * 1.3) * context.time.delta
    if (isTimeUp) return 'patrol'
  },
  chase(context, guard, isTimeUp) {
    const { world } = context
    followClue(context, guard, world.store(Guard).pace[guard])
    const thief = world.first(Thief)
    if (thief === null || isTimeUp) return 'seek'
    worldPosition(world, guard, here)
    worldPosition(world, thief, there)
    const isInReach = Math.hypot(there[0] - here[0], there[2] - here[2]) < REACH && keeps(world, guard, thief)
    if (!isInReach || world.store(Thief).grace[thief] > 0 || !isPlaying(context)) return
    strikeThief(context, thief, headingOf(there[0] - here[0], there[2] - here[2]))
    // The swing leaves him off balance, which is the thief's chance to run.
    setMood(world, guard, 'dazed', 1.8)
  },
  dazed: (_context, _guard, isTimeUp) => (isTimeUp ? 'wary' : undefined),
}

export const directGuards = defineSystem({
  name: 'direct-guards',
  run(context) {
    const { world, time } = context
    const { timer, heading } = world.store(Guard)
    const { move } = world.store(Character)
    for (const guard of world.query(Guard)) {
      timer[guard] = Math.max(0, timer[guard] - time.delta)
      move.x[guard] = move.z[guard] = 0
      // They stand over a thief who is caught.
      if (world.resource(Round).stage === 'lost') continue
      const next = CONDUCT[moodOf(world, guard)](context, guard, timer[guard] === 0)
      if (next) setMood(world, guard, next)
      face(world, guard, heading[guard])
    }
  },
})

export function daze({ world, events }: App, guard: Entity, seconds: number): void {
  setMood(world, guard, 'dazed', seconds)
  world.store(Guard).suspicion[guard] = 0
  events.notify('guard.dazed', { guard })
}

function followClue(context: SystemContext, guard: Entity, speed: number): number {
  const { clue } = context.world.store(Guard)
  return walkTo(context, guard, clue.x[guard], clue.y[guard], speed)
}

/** Takes a step towards a place in his room, and tells how far off that is. */
function walkTo(context: SystemContext, guard: Entity, x: number, z: number, speed: number): number {
  const { world } = context
  const { position } = world.store(Transform)
  const distance = Math.hypot(x - position.x[guard], z - position.z[guard])
  if (distance <= 0.3) return distance
  const straight = headingOf(x - position.x[guard], z - position.z[guard])
  const way = speed > 0 ? findWay(context, guard, straight, Math.min(distance, 1.4)) : straight
  const stride = speed * Math.max(0, Math.cos(turnTo(context, guard, way, 2 + speed * 0.7)))
  const { move } = world.store(Character)
  move.x[guard] = -Math.sin(way) * stride
  move.z[guard] = -Math.cos(way) * stride
  return distance
}

/** Of the headings that are clear, the nearest to `straight`. He keeps to the side that he is turned to already. */
function findWay({ world, service }: SystemContext, guard: Entity, straight: number, far: number): number {
  const physics = service(physicsPlugin)
  const side = Math.sign(turnBetween(straight, world.store(Guard).heading[guard])) || 1
  worldPosition(world, guard, here)
  for (const detour of DETOURS) {
    const way = straight + detour * side
    if (clearance(physics, here, 0.5, way - 0.25, far) + clearance(physics, here, 0.5, way + 0.25, far) === far * 2)
      return way
  }
  return straight
}

/** Gives the turn that is left. */
function turnTo({ world, time }: SystemContext, guard: Entity, wanted: number, rate: number): number {
  const { heading } = world.store(Guard)
  heading[guard] += clamp(turnBetween(heading[guard], wanted), rate * time.delta)
  return turnBetween(heading[guard], wanted)
}
