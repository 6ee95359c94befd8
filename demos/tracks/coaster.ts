import { Mesh, Track, type TrackData, type World } from 'colonnade'
import { brass, enamel } from './finishes.ts'
import { Label } from './labels.ts'
import { balloon, car, railway } from './models.ts'

const LAP = 22
const CARS = 7

const circuit: TrackData = {
  type: 'spline',
  closed: true,
  constantSpeed: true,
  facing: 'path',
  duration: LAP,
  keys: [
    [0.5, 0.3, 7.2],
    [4.2, 0.9, 5.8],
    [6.9, 0.5, 2.2],
    [6.9, 2.2, -2],
    [4.2, 3.7, -5.7],
    [0, 1.4, -7.2],
    [-4.2, 3.1, -5.7],
    [-6.9, 2.2, -2],
    [-6.8, 0.8, 2.4],
    [-4, 0.3, 6],
  ],
}

export function buildCoaster(world: World): void {
  world.spawn(Mesh({ geometry: railway(circuit, LAP), material: brass }))

  const engine = world.spawn(
    Track({ data: circuit, time: 1 }),
    Mesh({ geometry: car('#f0b030'), material: enamel }),
    Label({ text: 'spline', lift: 0.5 }),
  )

  // At a constant speed, a fixed delay is a fixed gap.
  const carriage = Mesh({ geometry: car('#d8384f'), material: enamel })
  for (let place = 1; place < CARS; place++) {
    const data: TrackData = { type: 'shift', track: circuit, offset: -0.33 * place }
    const e = world.spawn(Track({ data, time: 1 }), carriage)
    if (place === CARS - 1) world.add(e, Label({ text: 'shift', lift: 0.5 }))
  }

  world.spawn(
    Track({ data: { type: 'follow', target: world.ref(engine), offset: [0, 1.9, 0], space: 'world' } }),
    Mesh({ geometry: balloon(), material: enamel }),
    Label({ text: 'follow', lift: 0.85 }),
  )
}
