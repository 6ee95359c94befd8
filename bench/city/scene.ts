import { box, Camera, createApp, createRandom, Light, Mesh, Occluder, Occlusion, Static, Transform } from 'colonnade'
import { type Contender, createCanvas } from '../contender.ts'

const BLOCKS = 20
/** Metres from one street to the next. */
const PITCH = 40
const HALF = (BLOCKS * PITCH) / 2

/** 400 buildings with `size` static props among them, and a camera that walks down a street and looks around. */
export function createCity(size: number, occludes: boolean): Contender {
  const app = createApp({ canvas: createCanvas(), capacity: size + BLOCKS ** 2 + 2 })
  const { world } = app
  const random = createRandom(1)
  const cube = Mesh({ geometry: box() })
  for (let block = 0; block < BLOCKS ** 2; block++) {
    const height = random.range(15, 60)
    const position = [
      ((block % BLOCKS) + 0.5) * PITCH - HALF,
      height / 2,
      (Math.floor(block / BLOCKS) + 0.5) * PITCH - HALF,
    ]
    world.spawn(Transform({ position, scale: [28, height, 28] }), cube, Occluder, Static)
  }
  for (let prop = 0; prop < size; prop++) {
    // Along the streets: none is inside a building.
    const across = Math.floor(random.range(0, BLOCKS + 1)) * PITCH - HALF + random.range(-5, 5)
    const along = random.range(-HALF, HALF)
    world.spawn(Transform({ position: prop % 2 ? [across, 0.5, along] : [along, 0.5, across] }), cube, Static)
  }
  world.spawn(Light({ type: 'directional' }))
  const camera = world.spawn(Camera())
  const { position, rotation } = world.store(Transform)
  const occlusion = world.resource(Occlusion)
  occlusion.enabled = occludes
  return {
    gl: app.renderer?.gl,
    run(frame) {
      position.y[camera] = 1.7
      position.z[camera] = 200 - (frame % 400)
      rotation.y[camera] = Math.sin(frame / 20)
      rotation.w[camera] = Math.cos(frame / 20)
      app.step(1 / 60)
    },
    outcome: () => ({ inView: app.stats.visible + occlusion.hidden, ...(occludes && { hidden: occlusion.hidden }) }),
  }
}
