import {
  Camera,
  FollowController,
  followPlugin,
  lookAt,
  renderTexture,
  Transform,
  Viewport,
  vertexLightingPlugin,
  videoTexture,
} from 'colonnade'
import { element } from '../shared/display.ts'
import { createShowcase } from '../showcase/page.ts'
import { wireButtons } from './buttons.ts'
import { buildCircuit } from './circuit.ts'
import { playFilm } from './film.ts'
import { drive, MAP_LAYER, spawnKart } from './karts.ts'
import { raiseScreens } from './screens.ts'

const app = createShowcase().use(followPlugin).use(vertexLightingPlugin).addSystem(drive)
const { world } = app
buildCircuit(app)
const karts = [spawnKart(world, '#ff6a1f', 0.2), spawnKart(world, '#1f8bff', 0.2 + Math.PI / 2)]
const layers = ~MAP_LAYER >>> 0

// The split screen: half of the canvas for each driver.
karts.forEach((target, side) => {
  world.spawn(
    Camera({ fov: 1, far: 200, layers }),
    Viewport({ x: side / 2, width: 1 / 2 }),
    FollowController({ target, offset: [6.6, 2.6, 1.2], lookOffset: [-2, 2.3, 0], smoothing: 0 }),
  )
})

// The map lies over both, wherever the page has put its frame. It alone sees the karts' markers.
const map = world.spawn(
  Transform({ position: [0, 14, 0] }),
  Camera({ projection: 'orthographic', height: 38, far: 20 }),
  Viewport({ order: 1, every: 2 }),
)
lookAt(world, map, [0, 0, -0.001])
app.events.on('app.resize', ({ width, height }) => {
  const frame = element('minimap').getBoundingClientRect()
  const y = Math.max(0, frame.y / height)
  world.set(map, Viewport, { x: frame.x / width, y, width: frame.width / width, height: frame.height / height })
})

// A camera that runs ahead of the first kart feeds two of the screens, and a video the other two.
const feed = renderTexture({ width: 384, height: 216 })
world.spawn(
  Camera({ fov: 0.62, far: 200, layers }),
  Viewport({ target: feed, every: 2 }),
  FollowController({ target: karts[0], offset: [0.9, 1, -3.6], lookOffset: [0, 0.6, 0], smoothing: 0 }),
)
const film = videoTexture(playFilm(app))
const showVideo = raiseScreens(world, feed, film)
wireButtons(app, (webcam) => showVideo(webcam ?? film))

app.start()
