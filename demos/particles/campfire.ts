import { type App, Emitter, Light, Mesh, type Part, Transform } from 'colonnade'
import { fireSmoke, flames, sparks } from './effects.ts'
import { hearth } from './models.ts'
import { matt } from './square.ts'

const CANDELA = 13

/** Lights a fire, and returns what stirs it up. */
export function lightCampfire(app: App, [x, z]: readonly [number, number]): () => void {
  const { world } = app
  const at = (height: number, part: Part) => world.spawn(Transform({ position: [x, height, z] }), part)
  at(0, Mesh({ geometry: hearth(app.random), material: matt }))
  at(1.2, fireSmoke)
  const fire = at(0.45, flames)
  const embers = at(0.5, sparks)
  const glow = at(
    1.15,
    Light({ type: 'point', color: '#ffa23c', range: 15, attenuation: [1, 0, 1], shadows: true, shadowSoftness: 2 }),
  )

  const emitters = world.store(Emitter)
  const { intensity } = world.store(Light)
  let flare = 0
  app.addSystem({
    name: 'flicker',
    run({ time: { elapsed, delta } }) {
      flare *= Math.exp(-1.5 * delta)
      const flicker = 0.1 * Math.sin(elapsed * 7.3) + 0.07 * Math.sin(elapsed * 12.9) + 0.05 * Math.sin(elapsed * 21.1)
      intensity[glow] = CANDELA * (1 + flicker + flare)
      emitters.rateScale[fire] = 1 + flicker + flare
    },
  })
  return () => {
    flare = 1
    emitters.burst[embers] += 300
  }
}
