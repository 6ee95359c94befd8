import { type App, type Entity, FlyController, lookAt, Transform } from 'colonnade'
import type { Ground } from 'colonnade/noise'
import { VIEWPOINT } from './land.ts'

const CRUISING_SPEED = 35
/** Above the treetops. */
const CRUISING_HEIGHT = 45
const EYE_HEIGHT = 2
/** The seconds for which it looks ahead, and in which it climbs. */
const FORESIGHT = 4

/** Cruises straight on until the user takes over, and keeps the camera out of the ground and the sea. */
export function fly(app: App, camera: Entity, ground: Ground): void {
  const { world, input } = app
  const { x, y, z } = world.store(Transform).position
  const { position, target } = VIEWPOINT
  const bearing = Math.atan2(target[2] - position[2], target[0] - position[0])
  const velocityX = Math.cos(bearing) * CRUISING_SPEED
  const velocityZ = Math.sin(bearing) * CRUISING_SPEED
  const floorIn = (seconds: number) =>
    Math.max(ground.heightAt(x[camera] + velocityX * seconds, z[camera] + velocityZ * seconds), 0)

  world.set(camera, Transform, { position })
  lookAt(world, camera, target)
  world.add(camera, FlyController({ speed: 50, boost: 8 }))

  app.addSystem({
    name: 'cruise',
    run({ time }) {
      const wanted = Math.max(floorIn(0), floorIn(FORESIGHT), floorIn(2 * FORESIGHT)) + CRUISING_HEIGHT
      x[camera] += velocityX * time.delta
      y[camera] += ((wanted - y[camera]) * time.delta) / FORESIGHT
      z[camera] += velocityZ * time.delta
      if (input.value('fly.forward') || input.value('fly.right') || input.value('fly.up')) app.systems.remove('cruise')
    },
  })
  app.addSystem({
    name: 'stay-above-ground',
    phase: 'postUpdate',
    after: ['fly'],
    run() {
      y[camera] = Math.max(y[camera], floorIn(0) + EYE_HEIGHT)
    },
  })
}
