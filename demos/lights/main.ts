import {
  Bloom,
  box,
  Camera,
  cylinder,
  defineComponent,
  Environment,
  Light,
  Mesh,
  OrbitController,
  plane,
  sphere,
  standardMaterial,
  Transform,
  toColor,
  unlitMaterial,
} from 'colonnade'
import { createShowcase } from '../showcase/page.ts'

const LIGHTS = 1000
const RADIUS = 42
const COLORS = ['#ff5a2e', '#ffb23e', '#ff3d8b', '#7a5cff', '#2ea8ff', '#35ffc4'].map((hex) => toColor(hex))

/** Circles the middle of the hall. */
const Drift = defineComponent('Drift', { radius: 'f32', angle: 'f32', speed: 'f32', height: 'f32' })

const app = createShowcase()
const { world, random } = app

world.spawn(
  Transform({ position: [9, 12, 33] }),
  Camera({ fov: 0.85 }),
  Bloom({ strength: 0.7 }),
  OrbitController({ target: [0, 0, 9], minElevation: 0.08, maxDistance: 70, autoRotate: 0.02 }),
)
world.spawn(
  Environment({
    background: '#0c0e1a',
    ambient: '#2a2e48',
    fog: 'linear',
    fogColor: '#0c0e1a',
    fogNear: 35,
    fogFar: 85,
  }),
)

world.spawn(Transform({ rotation: [-0.5, 0.25, 0, 0.83] }), Light({ color: '#9fb2ff', intensity: 0.16 }))

const marble = standardMaterial({ color: '#e4e0da', roughness: 0.55 })
world.spawn(Mesh({ geometry: plane({ size: 200 }), material: standardMaterial({ color: '#a4a4ac', roughness: 0.45 }) }))
const shaft = Mesh({ geometry: cylinder({ radius: 0.42, height: 3, segments: 14 }), material: marble })
const block = Mesh({ geometry: box({ size: [1.2, 0.24, 1.2] }), material: marble })
// Rings of columns, with the lights streaming along the aisles between them.
const AISLE = 6
for (let radius = AISLE; radius <= RADIUS; radius += AISLE) {
  for (let index = 0; index < radius * 1.5; index++) {
    const angle = (index / (radius * 1.5)) * 2 * Math.PI
    const [x, z] = [radius * Math.sin(angle), radius * Math.cos(angle)]
    const rotation = [0, Math.sin(angle / 2), 0, Math.cos(angle / 2)]
    world.spawn(Transform({ position: [x, 1.5, z] }), shaft)
    for (const y of [0.12, 3.1]) world.spawn(Transform({ position: [x, y, z], rotation }), block)
  }
}

const spark = Mesh({ geometry: sphere({ radius: 0.085, segments: 6 }), material: unlitMaterial({ color: [7, 7, 7] }) })
for (let index = 0; index < LIGHTS; index++) {
  const aisle = Math.floor((Math.sqrt(random.next()) * RADIUS) / AISLE)
  const radius = aisle * AISLE + random.range(1, AISLE - 1)
  const color = COLORS[(aisle + (random.next() < 0.25 ? 1 : 0)) % COLORS.length]
  world.spawn(
    Light({ type: 'point', color, intensity: 3.4, range: 3 }),
    spark,
    Mesh({ color }),
    Drift({
      radius,
      angle: random.range(0, 2 * Math.PI),
      speed: ((aisle % 2 ? 1 : -1) * random.range(0.8, 1.8)) / radius,
      height: random.range(0.6, 1.5),
    }),
  )
}

app.addSystem({
  name: 'drift',
  run({ world, time }) {
    const { position } = world.store(Transform)
    const { radius, angle, speed, height } = world.store(Drift)
    for (const e of world.query(Drift)) {
      angle[e] += speed[e] * time.delta
      position.x[e] = radius[e] * Math.sin(angle[e])
      position.y[e] = height[e] + 0.25 * Math.sin(angle[e] * radius[e])
      position.z[e] = radius[e] * Math.cos(angle[e])
    }
  },
})

app.start()
