import { Animator, type App, box, cone, Emitter, Mesh, particleEffect, standardMaterial, Transform } from 'colonnade'
import { Listener, SoundSource, soundsPlugin, synthesize } from 'colonnade/audio'
import { groundOf, perlin, Terrain } from 'colonnade/noise'
import { Body, Collider } from 'colonnade/physics'
import { createDeer } from '../../demos/shared/animal/deer.ts'

/** Each puts something within two metres of the origin, and may give what tells when that has loaded. */
export const FEATURES = {
  sound(app: App) {
    const sound = app.use(soundsPlugin).service(soundsPlugin)
    sound.define('hum', synthesize({ wave: 'triangle', pitch: 100, duration: 0.2 }))
    app.world.spawn(Listener)
    app.world.spawn(Transform(), SoundSource({ sound: 'hum', loop: true }))
  },
  terrain({ world }: App) {
    const scatters = [{ geometry: cone(), density: 0.02 }]
    const land = Terrain({
      graph: perlin(),
      heightScale: 2,
      viewDistance: 30,
      chunkCells: 8,
      water: true,
      waterLevel: -0.02,
      scatters,
    })
    return groundOf(world, world.spawn(land))
  },
  physics({ world }: App) {
    world.spawn(Collider({ size: [9, 0.2, 9] }))
    const crate = Mesh({ geometry: box(), material: standardMaterial({ color: '#c73' }) })
    world.spawn(Transform({ position: [-2, 2, 0], rotation: [0.2, 0, 0.1, 0.975] }), Body, Collider, crate)
  },
  particles({ world }: App) {
    const effect = particleEffect({ bursts: [{ count: 40 }], speed: [0.5, 1.5], color: [6, 2, 0.4] })
    world.spawn(Transform({ position: [0, 2, 0] }), Emitter({ effect }))
  },
  animation({ world }: App) {
    world.spawn(createDeer(), Transform({ position: [2, 0.2, 0] }), Animator({ clip: 'Run' }))
  },
}
