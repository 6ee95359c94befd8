import {
  box,
  Camera,
  createTexture,
  Environment,
  Light,
  lookAt,
  Mesh,
  OrbitController,
  Transform,
  volumeMaterial,
} from 'colonnade'
import { createShowcase } from '../showcase/page.ts'
import { buildArmillary } from './armillary.ts'
import { connectControls } from './controls.ts'
import { BOX, smokeKnot, VOXELS } from './knot.ts'

const app = createShowcase()
const { world } = app

world.spawn(
  Transform({ position: [1.2, 3.7, 3.9] }),
  Camera({ fov: 0.8 }),
  OrbitController({ target: [0, -0.15, 0], minDistance: 0.6, maxDistance: 16, autoRotate: 0.08 }),
)
world.spawn(Environment({ background: '#080a14', ambient: '#4a5478' }))
const sun = world.spawn(Transform({ position: [-3, 4, 3] }), Light({ color: '#ffeedd', intensity: 2.8 }))
lookAt(world, sun, [0, 0, 0])
buildArmillary(app)

const values = smokeKnot()
const data = createTexture({ kind: '3d', source: values, ...VOXELS, mips: false })
const material = volumeMaterial({ data })
world.spawn(Mesh({ geometry: box({ size: BOX }), material }))

// Without a GPU, the engine starts at a quality that has no `hdr`.
connectControls(material, values, app.renderer?.quality.hdr ? 128 : 32)

app.start()
