import {
  type App,
  Camera,
  type Entity,
  Environment,
  Light,
  lookAt,
  proceduralSky,
  type Quality,
  Transform,
} from 'colonnade'

/** A low sun, and haze that closes in as the quality falls, so that a weak GPU has less of the field to draw. */
export function raiseEvening(app: App, camera: Entity): void {
  const { world } = app
  const sky = proceduralSky({ haze: 0.7, ground: '#dcb080' })
  const air = world.spawn(Environment({ sky, skyIntensity: 0.72, fog: 'exponential-squared', fogColor: '#f0c79c' }))
  const sun = world.spawn(
    Transform({ position: [9, 2.7, -3.2] }),
    Light({ color: '#ffc380', intensity: 7, shadows: true }),
  )
  lookAt(world, sun, [0, 0, 0])

  let fittedTo: Quality | undefined
  app.addSystem({
    name: 'fit-haze',
    writes: [Camera, Environment, Light],
    runIf: () => app.renderer?.quality !== fittedTo,
    run() {
      fittedTo = app.renderer?.quality
      const far = fittedTo?.hdr === false ? 240 * fittedTo.resolution : 1000
      world.set(camera, Camera, { far })
      world.set(air, Environment, { fogDensity: Math.max(1.3 / far, 0.0024) })
      world.set(sun, Light, { shadowDistance: Math.min(far / 3, 110) })
    },
  })
}
