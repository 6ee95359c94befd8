import { Camera, Detail, flyPlugin, Mesh, noneOf, Scatter } from 'colonnade'
import { debugDrawPlugin } from 'colonnade/devtools'
import { createShowcase } from '../showcase/page.ts'
import { lightEvening } from './evening.ts'
import { releaseFlock } from './flock.ts'
import { glide } from './glide.ts'
import { bindSwitches, showCounts } from './panel.ts'
import { plantValley } from './valley.ts'

/** In pixels. A taller picture gets no more detail, which bounds the triangles. */
const DETAILED_HEIGHT = 640

const app = createShowcase().use(flyPlugin).use(debugDrawPlugin)
const { world, view } = app

const camera = world.spawn(Camera({ fov: 0.8, near: 0.5, far: 1800, exposure: 1.15, toneMapping: 'neutral' }), Detail())
lightEvening(world)
const placements = plantValley(world)
releaseFlock(app)
glide(app, camera)
bindSwitches(app)
showCounts(app, placements + world.count(Mesh, noneOf(Scatter)))

app.addSystem({
  name: 'match-detail',
  run() {
    // Sizes are judged in CSS pixels, of which a slow machine draws only a share.
    const resolution = app.renderer?.quality.resolution ?? 1
    const { bias, minPixels } = world.store(Detail)
    bias[camera] = Math.min(1, DETAILED_HEIGHT / view.height) * resolution
    minPixels[camera] = resolution < 1 ? 5 : 0
  },
})

app.start()
