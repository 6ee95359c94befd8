import {
  type App,
  box,
  cylinder,
  Halo,
  Light,
  Mesh,
  sphere,
  standardMaterial,
  Transform,
  torus,
  unlitMaterial,
} from 'colonnade'

const RING_RADIUS = 1.55
const TILT = 0.5
const LAMPS = 3

/** The solid things that cut through the smoke: a column, and a ring of lamps that swings around it. */
export function buildArmillary(app: App): void {
  const { world } = app
  const marble = standardMaterial({ color: '#d8d2c8', roughness: 0.6, flatShading: true })
  world.spawn(
    Mesh({ geometry: cylinder({ radius: 0.2, topRadius: 0.17, height: 2.4, segments: 16 }), material: marble }),
  )
  for (const end of [-1, 1]) {
    const cushion = torus({ radius: 0.19, tubeRadius: 0.06, segments: 16, tubeSegments: 8 })
    world.spawn(Transform({ position: [0, end * 1.15, 0] }), Mesh({ geometry: cushion, material: marble }))
    const slab = box({ size: [0.52, 0.1, 0.52] })
    world.spawn(Transform({ position: [0, end * 1.25, 0] }), Mesh({ geometry: slab, material: marble }))
  }

  const pivot = world.spawn(Transform())
  const ring = world.spawn(
    Transform({ rotation: [0, 0, Math.sin(TILT / 2), Math.cos(TILT / 2)] }),
    Mesh({
      geometry: torus({ radius: RING_RADIUS, tubeRadius: 0.035, segments: 72, tubeSegments: 8 }),
      material: standardMaterial({ color: '#f0bc60', metallic: 0.5, roughness: 0.35 }),
    }),
  )
  world.setParent(ring, pivot)

  const bulb = Mesh({ geometry: sphere({ radius: 0.07, segments: 12 }), material: unlitMaterial({ color: '#fff4dc' }) })
  for (let index = 0; index < LAMPS; index++) {
    const angle = (index / LAMPS) * 2 * Math.PI
    const lamp = world.spawn(
      Transform({ position: [RING_RADIUS * Math.cos(angle), 0, RING_RADIUS * Math.sin(angle)] }),
      Light({ type: 'point', color: '#ffc078', intensity: 1.5, range: 3 }),
      Halo({ radius: 0.5, strength: 0.8 }),
      bulb,
    )
    world.setParent(lamp, ring)
  }

  app.addSystem({
    name: 'swing-ring',
    run({ time }) {
      const { rotation } = world.store(Transform)
      rotation.y[pivot] = Math.sin(time.elapsed * -0.1)
      rotation.w[pivot] = Math.cos(time.elapsed * -0.1)
    },
  })
}
