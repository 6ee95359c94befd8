import { OrbitController, Transform } from 'colonnade'
import { ProbeVolume, Traced, tracingPlugin } from 'colonnade/trace'
import { createDisplay, element } from '../shared/display.ts'
import { addMenu, addSlider } from '../showcase/controls.ts'
import { createShowcase } from '../showcase/page.ts'
import { buildRoom, MIDDLE, SIDE } from './room.ts'

const PICTURES = [
  { key: 'raster', name: 'Raster', about: 'Direct light and a shadow map. Nothing bounces, so shadows are dark.' },
  {
    key: 'probes',
    name: 'With probes',
    about: 'A grid of probes adds the light that bounces. Move the lamp to a wall.',
  },
  { key: 'ray', name: 'Ray traced', about: 'Exact shadows, a true mirror and true glass, but no bounce light.' },
  { key: 'path', name: 'Path traced', about: 'All light, however it travels. Hold still, and the noise clears.' },
] as const
/** The metres that the lamp can go from the middle of the ceiling. */
const LAMP_REACH = 0.55

const app = createShowcase(undefined, 'medium').use(tracingPlugin)
const { world } = app
const tracing = app.service(tracingPlugin)
const show = createDisplay()
const { camera, lamp } = buildRoom(world)
const limits = { minAzimuth: -0.7, maxAzimuth: 0.7, minElevation: -0.2, maxElevation: 0.5 }
world.add(camera, OrbitController({ target: MIDDLE, minDistance: 1.6, maxDistance: 7, ...limits }))
const probes = world.spawn(Transform({ position: MIDDLE }))

function choose(index: number): void {
  const { key, about } = PICTURES[index]
  const isTraced = key === 'ray' || key === 'path'
  if (isTraced) world.add(camera, Traced({ mode: key, samples: key === 'ray' ? 16 : 1024, bounces: 8, clamp: 1.5 }))
  else world.remove(camera, Traced)
  if (key === 'probes')
    world.add(probes, ProbeVolume({ size: [SIDE, SIDE, SIDE], counts: [6, 6, 6], raysPerFrame: 8192 }))
  else world.remove(probes, ProbeVolume)
  element('tracing').hidden = !isTraced
  show('about', about)
}

const asked = new URLSearchParams(location.search).get('picture') ?? 'path'
const first = Math.max(
  PICTURES.findIndex(({ key }) => key === asked),
  0,
)
addMenu(
  'Picture',
  PICTURES.map(({ name }) => name),
  choose,
).selectedIndex = first
choose(first)

const { position } = world.store(Transform)
for (const [name, column] of [
  ['Lamp x', position.x],
  ['Lamp z', position.z],
] as const) {
  addSlider(name, (share) => {
    column[lamp] = share * LAMP_REACH
    // Probes notice a change by themselves; a traced picture is of one moment.
    tracing.restart()
  })
}

app.addSystem({
  name: 'show-progress',
  run() {
    show('progress', tracing.progress)
    show('samples', Math.floor(tracing.samples))
  },
})
app.start()
