import {
  type Geometry,
  Light,
  Mesh,
  Name,
  Track,
  type TrackData,
  Transform,
  unlitMaterial,
  type World,
} from 'colonnade'
import { brass, enamel } from './finishes.ts'
import { Label } from './labels.ts'
import { hoop, planet, ringedPlanet, stand, sun, telescope } from './models.ts'

const HEIGHT = 2.3

const painted = (geometry: Geometry) => Mesh({ geometry, material: enamel })
const aroundSun = (radius: number, period: number): TrackData => ({ type: 'orbit', center: 'sun', radius, period })

export function buildOrrery(world: World): void {
  world.spawn(Mesh({ geometry: stand(HEIGHT), material: brass }))
  for (const radius of [1.7, 2.9, 4.5]) {
    world.spawn(Transform({ position: [0, HEIGHT, 0] }), Mesh({ geometry: hoop(radius), material: brass }))
  }

  world.spawn(
    Name({ value: 'sun' }),
    Transform({ position: [0, HEIGHT, 0] }),
    Track({ data: { type: 'spin', period: 24 } }),
    Mesh({ geometry: sun(), material: unlitMaterial({ color: [2.2, 1.8, 1.3] }), castShadow: false }),
    Light({ type: 'point', color: '#ffc078', intensity: 22, range: 12 }),
    Label({ text: 'spin', lift: 1.1 }),
  )
  world.spawn(
    Track({ data: aroundSun(1.7, 14), time: 9 }),
    painted(planet(0.22, '#e0603c')),
    Label({ text: 'orbit', lift: 0.25 }),
  )

  const earth = aroundSun(2.9, 30)
  const moon: TrackData = { type: 'orbit', radius: 0.7, period: 5, axis: [0.3, 1, 0] }
  world.spawn(Name({ value: 'earth' }), Track({ data: earth, time: 4 }), painted(planet(0.36, '#3c8ce8')))
  world.spawn(
    Track({ data: { type: 'relative', track: moon, to: 'earth' } }),
    painted(planet(0.12, '#e8e8f0')),
    Label({ text: 'relative', lift: 0.15 }),
  )

  world.spawn(
    Track({
      data: { type: 'combine', position: aroundSun(4.5, 60), rotation: { type: 'spin', period: 20 } },
      time: 39,
    }),
    painted(ringedPlanet()),
    Label({ text: 'combine', lift: 0.5 }),
  )

  world.spawn(Transform({ position: [-3.4, 0, 3.4] }), Mesh({ geometry: stand(1.1), material: brass }))
  world.spawn(
    Track({ data: { type: 'lookAt', from: [-3.4, 1.2, 3.4], target: 'earth' } }),
    painted(telescope()),
    Label({ text: 'lookAt', lift: 0.2 }),
  )
}
