import {
  type App,
  Bloom,
  Camera,
  lookRotation,
  type Quat,
  type System,
  Transform,
  type Vec3,
  worldPosition,
} from 'colonnade'
import { Listener } from 'colonnade/audio'
import { ownCraft } from './own-craft.ts'

const FORWARD: Vec3 = [0, -0.87, -0.5]
/** A phone sees as many square metres as a monitor does: this is their root, over the camera's distance. */
const SPAN = 0.95
const DISTANCE = { playing: 44, watching: 62 }

/** Trails the player's craft, and without one drifts over the arena. */
export function followCraft({ events, view, world }: App): System {
  const rotation: Quat = [0, 0, 0, 1]
  lookRotation(rotation, FORWARD)
  const camera = world.spawn(Transform({ rotation }), Camera({ near: 5, far: 200 }), Bloom({ strength: 0.4 }))
  const ears = world.spawn(Transform, Listener)
  const goal: Vec3 = [0, 0, 0]
  let distance = DISTANCE.watching
  let shake = 0
  events.on('arena.impact', ({ kind, craft, by }) => {
    const own = ownCraft(world)
    if (own === null) return
    if (kind === 'kill' && (craft === own || by === own)) shake = 1
    if (kind === 'hit' && craft === own) shake = 0.7
  })
  return {
    name: 'follow-craft',
    run({ time }) {
      const { x, y, z } = world.store(Transform).position
      const craft = ownCraft(world)
      if (craft !== null) worldPosition(world, craft, goal, time.alpha)
      else {
        goal[0] = -12 + 4 * Math.sin(time.elapsed * 0.15)
        goal[2] = 3 + 4 * Math.cos(time.elapsed * 0.11)
      }
      const ease = 1 - Math.exp(-6 * time.delta)
      // Short of the craft, so that less of the view is spent beyond the rim.
      x[ears] += (goal[0] * 0.8 - x[ears]) * ease
      z[ears] += (goal[2] * 0.8 - z[ears]) * ease
      distance += ((craft === null ? DISTANCE.watching : DISTANCE.playing) - distance) * ease
      shake = Math.max(shake - time.delta * 2.5, 0)
      x[camera] = x[ears] + 0.5 * shake ** 2 * Math.sin(time.elapsed * 61)
      y[camera] = -FORWARD[1] * distance
      z[camera] = z[ears] - FORWARD[2] * distance + 0.5 * shake ** 2 * Math.sin(time.elapsed * 47)
      world.store(Camera).fov[camera] = 2 * Math.atan((SPAN / 2) * Math.sqrt(view.height / view.width))
    },
  }
}
