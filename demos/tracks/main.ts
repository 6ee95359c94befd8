import {
  Bloom,
  Camera,
  Environment,
  Light,
  lookAt,
  Mesh,
  OrbitController,
  Transform,
  trackPlugin,
  unlitMaterial,
} from 'colonnade'
import { createShowcase } from '../showcase/page.ts'
import { buildCoaster } from './coaster.ts'
import { enamel } from './finishes.ts'
import { showLabels } from './labels.ts'
import { stars, table } from './models.ts'
import { buildOrrery } from './orrery.ts'

const app = createShowcase().use(trackPlugin)
const { world } = app

world.spawn(
  Transform({ position: [0, 8.6, 17.6] }),
  Camera({ fov: 0.64, toneMapping: 'neutral' }),
  Bloom({ strength: 0.25 }),
  OrbitController({ target: [0, 0.2, 0], minElevation: 0.05, maxDistance: 40 }),
)
world.spawn(Environment({ background: '#1a2038', ambient: '#6a7498' }))
const lamp = world.spawn(
  Transform({ position: [-5, 10, 6] }),
  Light({ color: '#fff0dc', intensity: 2.4, shadows: true, shadowDistance: 32 }),
)
lookAt(world, lamp, [0, 0, 0])

world.spawn(Mesh({ geometry: table(), material: enamel, castShadow: false }))
world.spawn(Mesh({ geometry: stars(), material: unlitMaterial({ color: '#c8d4ff' }), castShadow: false }))
buildOrrery(world)
buildCoaster(world)
showLabels(app)

app.start()
