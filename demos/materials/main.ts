import { Camera, Environment, Mesh, OrbitController, sphere, standardMaterial, Transform } from 'colonnade'
import { createShowcase } from '../showcase/page.ts'
import { studio } from './studio.ts'

const SIDE = 7

const app = createShowcase()
const { world } = app

world.spawn(
  Transform({ position: [0, 0, 20] }),
  Camera({ fov: 0.48, toneMapping: 'aces', exposure: 0.9 }),
  OrbitController({ minDistance: 3, maxDistance: 60 }),
)
world.spawn(Environment({ sky: studio(), showSky: false, background: '#2c313d' }))

// 49 materials, and one draw: they differ only in numbers.
const ball = sphere({ segments: 48 })
for (let row = 0; row < SIDE; row++) {
  for (let column = 0; column < SIDE; column++) {
    const material = standardMaterial({ color: '#e8a825', metallic: row / (SIDE - 1), roughness: column / (SIDE - 1) })
    world.spawn(Transform({ position: [(column - 3) * 1.2, (row - 3) * 1.2, 0] }), Mesh({ geometry: ball, material }))
  }
}

app.start()
