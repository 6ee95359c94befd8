import {
  type App,
  createHit,
  defineSystem,
  type Entity,
  InSector,
  type Vec3,
  type World,
  worldPosition,
} from 'colonnade'
import { type Physics, physicsPlugin } from 'colonnade/physics'
import { isPlaying } from '../../shared/shell/round.ts'
import { clamp, headingOf, turnBetween } from './compass.ts'
import { Guard, Room, Thief } from './components.ts'
import { Heist } from './heist.ts'
import { BAY, HALF_VIEW, LAYER, MOODS, type Mood } from './measures.ts'

/** Within this many metres he feels the thief, wherever he faces. */
const TOUCH = 0.9
/** Below this suspicion he thinks nothing of it, so the thief has a moment to get out of the light. */
const GLIMPSE = 0.4
/** The seconds for which each mood lasts, unless something renews it. */
const PATIENCE: Record<Mood, number> = { patrol: 0, wary: 0.9, seek: 10, search: 5, chase: 2.5, dazed: 0 }

const hit = createHit()
const ray = { origin: [0, 0, 0] as Vec3, direction: [0, 0, 0] as Vec3 }
const cast = { far: 0, layers: LAYER.stone }
const here: Vec3 = [0, 0, 0]
const there: Vec3 = [0, 0, 0]

export const moodOf = (world: World, guard: Entity) => MOODS[world.store(Guard).mood[guard]]

export function setMood(world: World, guard: Entity, mood: Mood, seconds = PATIENCE[mood]): void {
  world.store(Guard).mood[guard] = MOODS.indexOf(mood)
  world.store(Guard).timer[guard] = seconds
}

/** The metres, up to `far`, before a level ray meets stone. It starts at `height` above `feet`. */
export function clearance(physics: Physics, feet: Vec3, height: number, heading: number, far: number): number {
  ray.origin[0] = feet[0]
  ray.origin[1] = feet[1] + height
  ray.origin[2] = feet[2]
  ray.direction[0] = -Math.sin(heading)
  ray.direction[2] = -Math.cos(heading)
  cast.far = far
  return physics.castRay(ray, hit, cast) ? hit.distance : far
}

export const watch = defineSystem({
  name: 'watch',
  runIf: isPlaying,
  run({ world, time, events, service }) {
    const thief = world.first(Thief)
    if (thief === null) return
    const heist = world.resource(Heist)
    const { heading, sight, suspicion } = world.store(Guard)
    const { eyeHeight, isSneaking } = world.store(Thief)
    worldPosition(world, thief, there)
    for (const guard of world.query(Guard)) {
      const mood = moodOf(world, guard)
      if (mood === 'dazed') continue
      worldPosition(world, guard, here)
      const distance = Math.hypot(there[0] - here[0], there[2] - here[2])
      const bearing = headingOf(there[0] - here[0], there[2] - here[2])
      const isInCone = distance < sight[guard] && Math.abs(turnBetween(heading[guard], bearing)) < HALF_VIEW
      // The ray is at the height of the thief's eyes, so he can duck behind a tomb.
      const isSeen =
        isInCone && clearance(service(physicsPlugin), here, eyeHeight[thief], bearing, distance) === distance
      const isAlarmed = heist.deadline !== null
      if (!keeps(world, guard, thief) || !(isSeen || isAlarmed || distance < TOUCH)) {
        if (mood !== 'chase') suspicion[guard] = Math.max(0, suspicion[guard] - 0.25 * time.delta)
        continue
      }
      const rate = (0.6 + 1.8 * (1 - distance / sight[guard])) * (isSneaking[thief] ? 0.6 : 1)
      suspicion[guard] = isAlarmed ? 1 : Math.min(1, suspicion[guard] + rate * time.delta)
      if (suspicion[guard] < GLIMPSE) continue
      giveClue(world, guard, there)
      setMood(world, guard, suspicion[guard] === 1 ? 'chase' : 'wary')
      if (mood === moodOf(world, guard)) continue
      events.notify(suspicion[guard] === 1 ? 'guard.chase' : 'guard.wary', { guard })
      if (suspicion[guard] < 1 || isAlarmed) continue
      heist.sightings++
      // His shout brings the others.
      events.notify('noise', { at: [...there], reach: 12 })
    }
  },
})

export function hearNoises({ world, events }: App): void {
  events.on('noise', ({ at, reach }) => {
    for (const guard of world.query(Guard)) {
      const mood = moodOf(world, guard)
      worldPosition(world, guard, here)
      if (mood === 'dazed' || Math.hypot(at[0] - here[0], at[2] - here[2]) > reach) continue
      giveClue(world, guard, at)
      if (mood !== 'patrol' && mood !== 'search') continue
      setMood(world, guard, 'wary')
      events.notify('guard.wary', { guard })
    }
  })
}

/** Whether the thief is in the guard's own room. */
export function keeps(world: World, guard: Entity, thief: Entity): boolean {
  return world.store(InSector).sector.get(thief) === world.parentOf(guard)
}

/** Tells him of a place in the world, or of the nearest that he can get to. */
function giveClue(world: World, guard: Entity, at: Vec3): void {
  const room = world.parentOf(guard)
  if (room === null) return
  const { bays } = world.store(Room)
  const { clue } = world.store(Guard)
  worldPosition(world, room, here)
  clue.x[guard] = clamp(at[0] - here[0], (bays.x[room] * BAY) / 2 - 1.1)
  clue.y[guard] = clamp(at[2] - here[2], (bays.y[room] * BAY) / 2 - 1.1)
}
