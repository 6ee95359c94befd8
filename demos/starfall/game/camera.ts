import {
  type App,
  Bloom,
  Camera,
  Cosmetic,
  defineSystem,
  type System,
  Transform,
  type View,
  type World,
} from 'colonnade'
import { Arena, Game } from './state.ts'

export const CAMERA_DISTANCE = 50
/** Half the width times half the height. A phone gets a tall arena and a monitor a wide one, with as much room. */
const QUARTER_AREA = 900

export function spawnCamera(world: World): void {
  const lens = Camera({ near: 5, far: 2000 })
  world.spawn(Transform({ position: [0, 0, CAMERA_DISTANCE] }), lens, Bloom({ strength: 0.45 }), Cosmetic)
}

export function fitArena(view: View): System {
  return {
    name: 'fit-arena',
    phase: 'input',
    run({ world }) {
      const arena = world.resource(Arena)
      arena.halfHeight = Math.sqrt((QUARTER_AREA * view.height) / view.width)
      arena.halfWidth = QUARTER_AREA / arena.halfHeight
      arena.metresPerPixel = (2 * arena.halfHeight) / view.height
      const { fov } = world.store(Camera)
      for (const e of world.query(Camera)) fov[e] = 2 * Math.atan(arena.halfHeight / CAMERA_DISTANCE)
    },
  }
}

export function shakeOnImpacts({ events, world }: App): void {
  const game = world.resource(Game)
  const shake = (strength: number) => {
    game.shake = Math.max(game.shake, Math.min(strength, 1.3))
  }
  events.on('explosion', ({ radius, isFriendly }) => shake(isFriendly ? 0 : 0.2 + radius * 0.15))
  events.on('shot.nova', () => shake(0.9))
  events.on('ship.hit', () => shake(1))
}

export const shakeCamera = defineSystem({
  name: 'shake-camera',
  run({ world, time }) {
    const game = world.resource(Game)
    const { rotation } = world.store(Transform)
    game.shake = Math.max(0, game.shake - time.delta * 1.4)
    // It turns rather than slides, so that the far scenery shakes too. At such small angles `w` can stay 1.
    const swing = game.shake ** 2 * 0.01
    for (const e of world.query(Camera)) {
      rotation.x[e] = swing * Math.sin(time.elapsed * 53)
      rotation.y[e] = swing * Math.sin(time.elapsed * 41)
    }
  },
})
