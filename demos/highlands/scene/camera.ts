import {
  type App,
  Bloom,
  Camera,
  Cosmetic,
  lookRotation,
  type Quat,
  type System,
  Transform,
  type Vec3,
  worldPosition,
} from 'colonnade'
import { vec3 } from 'gl-matrix'
import { Round } from '../../shared/shell/round.ts'
import { Dog } from '../game/components.ts'
import { groundIn, isWorking } from '../game/state.ts'
import { turnBetween } from '../game/walk.ts'
import { FOLD } from '../land/glen.ts'
import { VIEW_DISTANCE } from '../land/terrain.ts'

/** The camera stands `back` and `up` from a `target`, along a `heading`, and looks `pitch` radians down. */
interface Shot {
  target: Vec3
  heading: number
  back: number
  up: number
  pitch: number
  fov: number
}

const LENGTHS = ['back', 'up', 'pitch', 'fov'] as const
/** The heading that looks down the loch. */
const SUNSET = 0.93
const CHASE = { back: 10.5, up: 5.4, pitch: 0.21, fov: 0.95 }
const TITLE: Shot = { target: [22, FOLD.level + 1, 36], heading: 0.86, back: 20, up: 4.6, pitch: 0.1, fov: 0.85 }
const EVENING: Shot = { target: [0, FOLD.level, 0], heading: SUNSET - 0.25, back: 34, up: 9, pitch: 0.08, fov: 0.9 }

/** Trails the dog while it works, and draws back to the fold and the sunset when it does not. */
export function followDog({ world, events, view }: App): System {
  const lens = Camera({ near: 0.6, far: VIEW_DISTANCE * 1.5, toneMapping: 'none' })
  const camera = world.spawn(lens, Bloom({ strength: 0.25 }), Cosmetic)
  const chase: Shot = { ...CHASE, target: [0, 0, 0], heading: 0 }
  const now: Shot = { ...TITLE, target: [...TITLE.target] }
  const [facing, turn]: [Vec3, Quat] = [
    [0, 0, 0],
    [0, 0, 0, 1],
  ]
  let cuts = false
  function cut(): void {
    cuts = true
  }
  events.on('day.start', cut)
  events.on('game.quit', cut)
  events.on('dog.bark', () => {
    now.fov -= 0.035
  })

  return {
    name: 'follow-dog',
    run({ time }) {
      const [dog] = world.query(Dog)
      const { outlook, sprinting } = world.store(Dog)
      worldPosition(world, dog, chase.target, time.alpha)
      chase.heading = outlook[dog]
      chase.fov = CHASE.fov + sprinting[dog] * 0.13

      const wanted = isWorking({ world }) ? chase : world.resource(Round).stage === 'title' ? TITLE : EVENING
      const ease = cuts ? 1 : 1 - Math.exp(-time.delta * (wanted === chase ? 8 : 0.9))
      cuts = false
      vec3.lerp(now.target, now.target, wanted.target, ease)
      now.heading +=
        turnBetween(now.heading, wanted.heading + (wanted === chase ? 0 : 0.1 * Math.sin(time.elapsed * 0.15))) * ease
      for (const length of LENGTHS) now[length] += (wanted[length] - now[length]) * ease

      const { position, rotation } = world.store(Transform)
      vec3.set(facing, -Math.sin(now.heading), -Math.tan(now.pitch), -Math.cos(now.heading))
      const x = now.target[0] - facing[0] * now.back
      const z = now.target[2] - facing[2] * now.back
      const lift = Math.max(groundIn(world).heightAt(x, z) + 2.5 - now.target[1] - now.up, 0)
      facing[1] -= lift / now.back
      lookRotation(turn, facing)
      position.x[camera] = x
      position.y[camera] = now.target[1] + now.up + lift
      position.z[camera] = z
      rotation.x[camera] = turn[0]
      rotation.y[camera] = turn[1]
      rotation.z[camera] = turn[2]
      rotation.w[camera] = turn[3]
      // A phone held upright would otherwise see a slit.
      world.store(Camera).fov[camera] = now.fov * Math.min(Math.max(view.height / view.width, 1) ** 0.5, 1.45)
    },
  }
}
