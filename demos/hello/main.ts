import { box, Camera, createApp, defineComponent, Light, lookAt, Mesh, standardMaterial, Transform } from 'colonnade'

const Spin = defineComponent('Spin', { speed: 'f32' })

const app = createApp({ canvas: document.querySelector('canvas') })
const { world } = app

lookAt(world, world.spawn(Transform({ position: [0, 1.4, 2.6] }), Camera()), [0, 0, 0])
lookAt(world, world.spawn(Transform({ position: [2, 4, 3] }), Light({ type: 'directional' })), [0, 0, 0])
world.spawn(Transform(), Mesh({ geometry: box(), material: standardMaterial({ color: '#e63' }) }), Spin({ speed: 1 }))

app.addSystem({
  name: 'spin',
  run({ world, time }) {
    const { rotation } = world.store(Transform)
    const { speed } = world.store(Spin)
    for (const e of world.query(Transform, Spin)) {
      rotation.y[e] = Math.sin((speed[e] * time.elapsed) / 2)
      rotation.w[e] = Math.cos((speed[e] * time.elapsed) / 2)
    }
  },
})

app.start()
