import {
  Bloom,
  box,
  Camera,
  Environment,
  Light,
  lookAt,
  Mesh,
  OrbitController,
  Transform,
  unlitMaterial,
} from 'colonnade'
import { createShowcase } from '../showcase/page.ts'
import { buildCourt, bulb } from './court.ts'

const app = createShowcase()
const { world } = app

world.spawn(
  Transform({ position: [0, 9.5, 16.5] }),
  Camera({ fov: 0.72 }),
  Bloom({ strength: 0.25 }),
  OrbitController({ target: [0, 0.6, -0.6], minElevation: 0.05, maxDistance: 40 }),
)
world.spawn(
  Environment({
    background: '#121a2c',
    ambient: '#303c62',
    fog: 'linear',
    fogColor: '#121a2c',
    fogNear: 22,
    fogFar: 50,
  }),
)
buildCourt(world)

const moon = world.spawn(
  Transform({ position: [-5, 7.5, -8] }),
  Light({ type: 'directional', color: '#7fa2ff', intensity: 0.95, shadows: true, shadowDistance: 45 }),
)
lookAt(world, moon, [0, 0, 0])

const spot = world.spawn(
  Transform({ position: [-9, 5, -1] }),
  Light({ type: 'spot', color: '#c9ffe4', intensity: 190, range: 16, angle: 0.48, hardness: 0.75, shadows: true }),
  bulb([4, 7, 5]),
)
lookAt(world, spot, [-6, 0, 2])

const lantern = world.spawn(
  Light({ type: 'point', color: '#ffb45e', intensity: 26, range: 9, shadows: true }),
  bulb([9, 4.5, 1.4]),
)

const panel = world.spawn(
  Transform({ position: [8.6, 1.7, -0.6] }),
  Light({ type: 'area', color: '#ff6f9c', intensity: 15, size: [2.2, 2], range: 10, shadows: true }),
  Mesh({
    geometry: box({ size: [2.2, 2, 0.04] }),
    material: unlitMaterial({ color: [3, 0.6, 1.2] }),
    castShadow: false,
  }),
)
lookAt(world, panel, [5.4, 1.2, 2.6])

// The maps that see nothing move are not drawn again.
app.addSystem({
  name: 'swing-lantern',
  run({ world, time }) {
    const { position } = world.store(Transform)
    position.x[lantern] = 0.45 * Math.cos(time.elapsed)
    position.y[lantern] = 1.9
    position.z[lantern] = 1 + 0.45 * Math.sin(time.elapsed)
  },
})

app.start()
