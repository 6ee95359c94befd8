import {
  animationPlugin,
  Camera,
  Environment,
  Light,
  lookAt,
  OrbitController,
  proceduralSky,
  Transform,
} from 'colonnade'
import { createShowcase } from '../showcase/page.ts'
import { releaseHerd } from './herd.ts'
import { plantMeadow } from './meadow.ts'

const MOST_DEER = 5000
const asked = Number.parseInt(new URLSearchParams(location.search).get('count') ?? '', 10)
const count = asked >= 0 ? Math.min(asked, MOST_DEER) : 1000

const app = createShowcase().use(animationPlugin)
const { world } = app

const camera = world.spawn(
  Transform({ position: [0, 2.5, 9] }),
  Camera({ fov: 0.6, toneMapping: 'neutral' }),
  OrbitController({ target: [0, 1.6, 0], minElevation: 0.05, minDistance: 3, maxDistance: 70, panSpeed: 0 }),
)
world.spawn(
  Environment({
    sky: proceduralSky({ ground: '#b0ac78' }),
    fog: 'exponential',
    fogColor: '#bccbd6',
    fogDensity: 0.0022,
  }),
)
const sun = world.spawn(
  Transform({ position: [-7, 5.5, 6] }),
  Light({ color: '#ffe9c4', intensity: 3.8, shadows: true, shadowDistance: 45 }),
)
lookAt(world, sun, [0, 0, 0])

plantMeadow(world)
releaseHerd(app, camera, count)

app.start()
