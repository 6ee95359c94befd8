import { Camera, createApp, Emitter, particleEffect, particleMaterial, particlesPlugin, Transform } from 'colonnade'
import { createCanvas, type Entry } from '../contender.ts'

const MEAN_LIFE = 2
const PARTICLES_IN_TORCH = 100

/**
 * `size` particles, all in view, with gravity, drag and turbulence, and size, colour and spin over life. They come from
 * one emitter, `additive` or `sorted`; or, additive, from `torches` of a hundred each.
 */
export const entry: Entry = async (scene, size) => () => {
  const app = createApp({ canvas: createCanvas() }).use(particlesPlugin)
  const particles = app.service(particlesPlugin)
  const emitters = scene === 'torches' ? Math.ceil(size / PARTICLES_IN_TORCH) : 1
  const material = particleMaterial({ blend: scene === 'sorted' ? 'alpha' : 'alpha-add' })
  const effect = particleEffect({
    rate: size / emitters / MEAN_LIFE,
    prewarm: true,
    life: [MEAN_LIFE - 0.5, MEAN_LIFE + 0.5],
    shape: { type: 'cone', radius: 2, angle: 0.7 },
    speed: [8, 16],
    gravity: [0, -9.8, 0],
    drag: 0.3,
    turbulence: 0.5,
    size: [0.05, 0.15],
    sizeOverLife: [0.5, 1, 0.5],
    color: ['#fd8', '#f42'],
    spin: [-2, 2],
  })
  const side = Math.ceil(Math.sqrt(emitters))
  for (let index = 0; index < emitters; index++) {
    const position = [(index % side) - side / 2, 0, -Math.floor(index / side)]
    app.world.spawn(Transform({ position }), Emitter({ effect, material }))
  }
  app.world.spawn(Transform({ position: [0, 0, 60] }), Camera())
  return {
    gl: app.renderer?.gl,
    run: () => app.step(1 / 60),
    outcome: () => ({ alive: particles.alive, visible: particles.visible, draws: app.stats.draws }),
  }
}
