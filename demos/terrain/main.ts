import { Camera, Detail, Environment, flyPlugin, Light, lookAt, proceduralSky, Transform } from 'colonnade'
import { groundOf, Terrain, terrainMaterial } from 'colonnade/noise'
import { createDisplay } from '../shared/display.ts'
import { createShowcase } from '../showcase/page.ts'
import { createEditor } from './editor/editor.ts'
import { fly } from './flight.ts'
import { createFlora } from './flora.ts'
import { createLand, LAYERS } from './land.ts'

const VIEW_DISTANCE = 24_000

const app = createShowcase().use(flyPlugin)
const { world, view } = app

const camera = world.spawn(
  Camera({ fov: 0.8, near: 1, far: VIEW_DISTANCE * 1.3, exposure: 1.15, toneMapping: 'neutral' }),
  Detail({ bias: 1.8 }),
)
world.spawn(
  Environment({
    sky: proceduralSky({ ground: '#b4d8ff' }),
    fog: 'exponential',
    fogColor: '#a9c2e0',
    fogDensity: 0.00011,
  }),
)
const sun = world.spawn(
  Transform({ position: [-1, 1.3, 3] }),
  Light({ color: '#ffe6c2', intensity: 4, shadows: true, shadowDistance: 600 }),
)
lookAt(world, sun, [0, 0, 0])

const graph = createLand()
const terrain = world.spawn(
  Terrain({
    graph,
    horizontalScale: 1,
    heightScale: 1,
    cellSize: 2,
    viewDistance: VIEW_DISTANCE,
    water: true,
    material: terrainMaterial({ layers: LAYERS }),
    scatters: createFlora(),
  }),
)
const ground = groundOf(world, terrain)
createEditor(document.body, graph, (edited) => world.set(terrain, Terrain, { graph: edited }))
fly(app, camera, ground)

const show = createDisplay()
app.addSystem({
  name: 'show-counts',
  phase: 'render',
  runIf: ({ time }) => time.frame % 10 === 1,
  run() {
    const { chunks, placements, pending } = ground.stats
    show('distance', `${(Math.hypot(view.position[0], view.position[2]) / 1000).toFixed(1)} km`)
    show('chunks', chunks)
    show('placements', placements)
    show('pending', pending)
  },
})

ground.load()
app.start()
