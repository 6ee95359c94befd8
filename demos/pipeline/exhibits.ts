import {
  type App,
  disc,
  Emitter,
  type Entity,
  Halo,
  Light,
  Mesh,
  particleEffect,
  physicalMaterial,
  sphere,
  Transform,
  torus,
  unlitMaterial,
} from 'colonnade'
import { quat } from 'gl-matrix'

const LAMPS = ['#ffb060', '#60c8ff', '#ff70a8', '#90ffb8', '#ffb060']

export interface Exhibits {
  readonly globe: Entity
  readonly lamps: readonly Entity[]
  readonly mist: Entity
}

/** Crossed panes that no sorting could get right, a globe, a varnished ring, lamps that pass behind them, and mist. */
export function spawnExhibits(app: App): Exhibits {
  const { world } = app
  const panes = world.spawn(Transform({ position: [-2.9, 1.6, 0] }))
  const tinted = unlitMaterial({ blend: 'alpha', doubleSided: true })
  for (const [index, color] of ['#ff2848a0', '#ffd020a0', '#1890ffa0'].entries()) {
    const rotation = quat.fromEuler([0, 0, 0, 1], index === 1 ? 90 : 0, 0, index === 2 ? 90 : 0)
    world.setParent(
      world.spawn(Transform({ rotation }), Mesh({ geometry: disc({ radius: 0.92 }), material: tinted, color })),
      panes,
    )
  }

  const globe = world.spawn(Transform({ position: [0, 1.6, 0] }), Mesh({ geometry: sphere({ radius: 0.95 }) }))
  const lacquer = physicalMaterial({ color: '#c01820', roughness: 0.6, clearcoat: 1, clearcoatRoughness: 0.04 })
  const ring = world.spawn(
    Transform({ position: [2.9, 1.6, 0] }),
    Mesh({ geometry: torus({ radius: 0.65, tubeRadius: 0.27 }), material: lacquer }),
  )

  const bulb = Mesh({
    geometry: sphere({ radius: 0.06, segments: 8 }),
    material: unlitMaterial({ color: [9, 9, 9], blend: 'add' }),
    castShadow: false,
  })
  const lamps = LAMPS.map((color) =>
    world.spawn(Light({ type: 'point', color, intensity: 5, range: 5 }), bulb, Mesh({ color }), Halo),
  )

  const effect = particleEffect({
    prewarm: true,
    rate: 2.2,
    life: 10,
    shape: { type: 'box', size: [11, 0.1, 2] },
    speed: 0.06,
    size: [1.6, 2.6],
    opacity: [0, 1, 1, 0],
  })
  const mist = world.spawn(Transform({ position: [0, 0.35, -3] }), Emitter({ effect, color: '#d8d0e850' }))

  const rotation = quat.create()
  const position = [0, 0, 0]
  app.addSystem({
    name: 'turn-exhibits',
    run({ time: { elapsed } }) {
      world.set(panes, Transform, { rotation: quat.fromEuler(rotation, 30, 52 + elapsed * 14, 0) })
      world.set(ring, Transform, { rotation: quat.fromEuler(rotation, 90, -25 - elapsed * 18, 0) })
      for (let index = 0; index < lamps.length; index++) {
        const angle = 0.5 + elapsed * 0.16 + (index / lamps.length) * 2 * Math.PI
        position[0] = 4.4 * Math.cos(angle)
        position[1] = 1.7 + 0.4 * Math.sin(angle * 3)
        position[2] = -0.8 + 2.6 * Math.sin(angle)
        world.set(lamps[index], Transform, { position })
      }
    },
  })
  return { globe, lamps, mist }
}
