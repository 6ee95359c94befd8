import {
  AmbientOcclusion,
  Bloom,
  Camera,
  type ComponentInit,
  Deferred,
  Emitter,
  type GBufferField,
  GBufferView,
  Halo,
  Mesh,
  OrbitController,
  OrderIndependent,
  particleMaterial,
  passesPlugin,
  physicalMaterial,
  Reflections,
  softParticleMaterial,
  Transform,
} from 'colonnade'
import { createDisplay } from '../shared/display.ts'
import { addMenu, addSwitch } from '../showcase/controls.ts'
import { createShowcase } from '../showcase/page.ts'
import { buildCourt } from './court.ts'
import { spawnExhibits } from './exhibits.ts'
import { inkPass } from './ink.ts'

const app = createShowcase(undefined, 'medium')
const { world } = app
const camera = world.spawn(
  Transform({ position: [1.6, 2.1, 9.8] }),
  Camera({ fov: 0.72, near: 0.3, far: 300, toneMapping: 'neutral' }),
  OrbitController({ target: [0.5, 1.45, 0], minElevation: 0.03, maxDistance: 25 }),
)
buildCourt(world)
const { globe, lamps, mist } = spawnExhibits(app)

function offer(name: string, apply: (isOn: boolean) => void, startsOn = true): void {
  addSwitch(name, startsOn, apply)
  apply(startsOn)
}

function offerOnCamera(name: string, settings: ComponentInit): void {
  offer(name, (isOn) => (isOn ? world.add(camera, settings) : world.remove(camera, settings.component)))
}

offerOnCamera('Deferred shading', Deferred())
offerOnCamera('Ambient occlusion', AmbientOcclusion({ radius: 0.9, strength: 2 }))
offerOnCamera('Reflections', Reflections({ thickness: 0.45 }))
offerOnCamera('Order-independent', OrderIndependent())
offerOnCamera('Bloom', Bloom({ strength: 0.2 }))

const glass = physicalMaterial({
  transmission: 1,
  roughness: 0,
  ior: 1.3,
  thickness: 0.55,
  attenuationColor: '#d8f8f0',
  attenuationDistance: 1.5,
})
world.set(globe, Mesh, { material: glass })
offer('Transmission', (isOn) => glass.set({ transmission: Number(isOn) }))

offer('Halos', (isOn) => {
  for (const lamp of lamps) world.set(lamp, Halo, { radius: 0.7, strength: isOn ? 0.3 : 0 })
})

const [soft, hard] = [softParticleMaterial({ blend: 'alpha' }), particleMaterial({ blend: 'alpha' })]
offer('Soft particles', (isOn) => world.set(mist, Emitter, { material: isOn ? soft : hard }))

const passes = app.service(passesPlugin)
passes.add(inkPass())
offer('Ink: a pass of its own', (isOn) => (isOn ? passes.enable('ink') : passes.disable('ink')), false)

const fields: readonly GBufferField[] = GBufferView.schema.field
addMenu('Show', ['the picture', ...fields], (index) => {
  if (world.has(camera, GBufferView)) world.remove(camera, GBufferView)
  if (index > 0) world.add(camera, GBufferView({ field: fields[index - 1] }))
})

const show = createDisplay()
app.addSystem({
  name: 'explain-quality',
  run: () => show('note', app.renderer?.quality.hdr ? '' : 'This quality has no occlusion, reflections or bloom.'),
})
app.start()
