import { Bloom, Camera, OrbitController, particlesPlugin, Transform } from 'colonnade'
import { createShowcase } from '../showcase/page.ts'
import { lightCampfire } from './campfire.ts'
import { buildSquare } from './square.ts'

const app = createShowcase(() => `${app.service(particlesPlugin).visible.toLocaleString('en')} particles`)

app.world.spawn(
  Transform({ position: [-0.6, 2.5, 9.6] }),
  Camera({ fov: 0.85 }),
  Bloom({ strength: 0.5 }),
  OrbitController({ target: [0.2, 2.1, 0], minElevation: 0, minDistance: 6, maxDistance: 11, autoRotate: 0.015 }),
)
buildSquare(app.world, app.random)
const stir = lightCampfire(app, [-2.1, 2])
app.canvas?.addEventListener('click', stir)

app.start()
