import {
  Camera,
  cylinder,
  Environment,
  Light,
  lookAt,
  Mesh,
  OrbitController,
  plane,
  proceduralSky,
  standardMaterial,
  Transform,
} from 'colonnade'
import { createShowcase } from '../showcase/page.ts'
import { exhibits, raiseFlag } from './exhibits.ts'
import { tiles } from './tiles.ts'

const app = createShowcase()
const { world } = app

world.spawn(
  Transform({ position: [1.2, 3.1, 9.3] }),
  Camera({ fov: 0.72, toneMapping: 'neutral' }),
  OrbitController({ target: [0, 1.25, -0.5], minElevation: 0, maxDistance: 40 }),
)
world.spawn(
  Environment({
    sky: proceduralSky({ ground: '#cfc6b8' }),
    skyIntensity: 0.85,
    fog: 'exponential',
    fogColor: '#c4ccd2',
    fogDensity: 0.006,
  }),
)
const sun = world.spawn(
  Transform({ position: [-7, 5, 3] }),
  Light({ color: '#fff0d4', intensity: 3.8, shadows: true, shadowDistance: 40 }),
)
lookAt(world, sun, [0, 0, 0])
world.spawn(Mesh({ geometry: plane({ size: 1600, segments: 4 }), material: tiles(320) }))

const plinth = Mesh({
  geometry: cylinder({ radius: 0.62 }),
  material: standardMaterial({ color: '#ece8e0', roughness: 0.7 }),
})
const PER_ROW = 6
exhibits().forEach(({ geometry, material, tilt = 0, lift = 0.5 }, index) => {
  const row = Math.floor(index / PER_ROW)
  const [x, z] = [((index % PER_ROW) - 2.6 + row * 0.2) * 1.65, 1.4 - row * 2.8]
  const top = 0.25 + row * 0.85
  world.spawn(Transform({ position: [x, top / 2, z], scale: [1, top, 1] }), plinth)
  const rotation = [Math.sin(tilt / 2), tilt ? 0.2 : 0.3, 0, Math.cos(tilt / 2)]
  world.spawn(Transform({ position: [x, top + lift, z], rotation }), Mesh({ geometry, material }))
})
raiseFlag(world, [-1, 0, -5])

app.start()
