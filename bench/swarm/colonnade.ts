import { Camera, createApp, createGeometry, defineComponent, Light, Mesh, standardMaterial, Transform } from 'colonnade'
import { createCanvas, type Entry } from '../contender.ts'
import { CAMERA, colorOf, createSwarm, KINDS, motionAt, tetrahedron } from './scene.ts'

const Swing = defineComponent('Swing', { home: 'vec3', axis: 'vec3' })

export const entry: Entry = async (_, size) => {
  const { home, axis } = createSwarm(size)
  return () => {
    const app = createApp({ canvas: createCanvas(), capacity: size + 2 })
    const { world } = app
    const camera = world.spawn(Camera({ fov: CAMERA.fov, near: CAMERA.near, far: CAMERA.far }))
    world.spawn(Light({ type: 'directional' }))
    const kinds = Array.from({ length: KINDS }, (_, kind) =>
      Mesh({ geometry: createGeometry(tetrahedron(kind)), material: standardMaterial({ color: colorOf(kind) }) }),
    )
    for (let i = 0; i < size; i++) {
      const swing = Swing({ home: [home.x[i], home.y[i], home.z[i]], axis: [axis.x[i], axis.y[i], axis.z[i]] })
      world.spawn(Transform(), kinds[i % KINDS], swing)
    }

    let frame = 0
    app.addSystem({
      name: 'swing',
      run({ world }) {
        const { swing, sine, cosine } = motionAt(frame)
        const { position, rotation } = world.store(Transform)
        const { home, axis } = world.store(Swing)
        for (const e of world.query(Transform, Swing)) {
          const x = axis.x[e]
          const y = axis.y[e]
          const z = axis.z[e]
          position.x[e] = home.x[e] + x * swing
          position.y[e] = home.y[e] + y * swing
          position.z[e] = home.z[e] + z * swing
          rotation.x[e] = x * sine
          rotation.y[e] = y * sine
          rotation.z[e] = z * sine
          rotation.w[e] = cosine
        }
      },
    })
    app.addSystem({
      name: 'turn-camera',
      run({ world }) {
        const { yaw } = motionAt(frame)
        const { rotation } = world.store(Transform)
        rotation.y[camera] = Math.sin(yaw / 2)
        rotation.w[camera] = Math.cos(yaw / 2)
      },
    })
    return {
      gl: app.renderer?.gl,
      run(number) {
        frame = number
        app.step(1 / 60)
      },
      outcome: () => ({ things: world.count(Mesh), visible: app.stats.visible }),
      otherBytes: () => ({
        wasm: world.store(Transform).position.x.buffer.byteLength,
        gpu: app.renderer?.countResources().bytes ?? 0,
      }),
    }
  }
}
