import { Camera, createApp, createGeometry, Light, Mesh, standardMaterial, Transform } from 'colonnade'
import { type Contender, createCanvas } from '../contender.ts'
import { CAMERA, colorOf, KINDS, motionAt, tetrahedron } from './scene.ts'

/** An app with a turning camera, a light and room for `size` things, and the contender that runs it. */
export function createStage(size: number) {
  const app = createApp({ canvas: createCanvas(), capacity: size + 2 })
  const { world } = app
  const camera = world.spawn(Camera({ fov: CAMERA.fov, near: CAMERA.near, far: CAMERA.far }))
  world.spawn(Light({ type: 'directional' }))
  const kinds = Array.from({ length: KINDS }, (_, kind) =>
    Mesh({ geometry: createGeometry(tetrahedron(kind)), material: standardMaterial({ color: colorOf(kind) }) }),
  )
  const clock = { frame: 0 }
  app.addSystem({
    name: 'turn-camera',
    run({ world }) {
      const { yaw } = motionAt(clock.frame)
      const { rotation } = world.store(Transform)
      rotation.y[camera] = Math.sin(yaw / 2)
      rotation.w[camera] = Math.cos(yaw / 2)
    },
  })
  const contender: Contender = {
    gl: app.renderer?.gl,
    run(number) {
      clock.frame = number
      app.step(1 / 60)
    },
    outcome: () => ({ things: world.count(Mesh), visible: app.stats.visible }),
    otherBytes: () => ({
      wasm: world.store(Transform).position.x.buffer.byteLength,
      gpu: app.renderer?.countResources().bytes ?? 0,
    }),
  }
  return { app, world, kinds, clock, contender }
}
