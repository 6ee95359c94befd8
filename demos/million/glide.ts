import { type App, type Entity, FlyController, lookRotation, type Quat, Transform, type Vec3 } from 'colonnade'
import { debugDrawPlugin } from 'colonnade/devtools'
import { hillsAt, ramp, TRAIL } from './land.ts'

const START = 0.3
const RADIANS_PER_SECOND = 0.022
/** The seconds in which it draws back to look at what a frozen camera sees. */
const RETREAT = 3

/** Carries the camera round the lake until the user takes over. */
export function glide(app: App, camera: Entity): void {
  const { world, input } = app
  const { switches } = app.service(debugDrawPlugin)
  const pose = { position: [0, 0, 0] as Vec3, rotation: [0, 0, 0, 1] as Quat }
  const direction: Vec3 = [0, 0, 0]
  let angle = START
  let frozenFor = 0

  function isSteered(): boolean {
    const pushes = input.value('fly.forward') || input.value('fly.right') || input.value('fly.up')
    return pushes !== 0 || input.held('MouseLeft') || input.touches.length > 0
  }

  app.addSystem({
    name: 'glide',
    run({ time }) {
      const retreat = ramp(frozenFor, 0, RETREAT)
      const heading = angle + 0.75
      const x = TRAIL * Math.cos(angle)
      const z = -TRAIL * Math.sin(angle)
      direction[0] = -Math.sin(heading)
      direction[1] = -0.06 - 0.5 * retreat
      direction[2] = -Math.cos(heading)
      pose.position[0] = x - direction[0] * 55 * retreat
      pose.position[1] = hillsAt(x, z) + 7 + 75 * retreat
      pose.position[2] = z - direction[2] * 55 * retreat
      lookRotation(pose.rotation, direction)
      world.set(camera, Transform, pose)

      frozenFor = Math.min(Math.max(frozenFor + (switches.freezeCulling ? time.delta : -time.delta), 0), RETREAT)
      if (frozenFor === 0) angle += RADIANS_PER_SECOND * time.delta
      if (!isSteered()) return
      world.add(camera, FlyController({ speed: 18 }))
      app.systems.remove('glide')
    },
  })
}
