import {
  box,
  cone,
  cylinder,
  type Geometry,
  Mesh,
  plane,
  type Quat,
  sphere,
  standardMaterial,
  Transform,
  torus,
  unlitMaterial,
  type Vec3,
  type World,
} from 'colonnade'

/** Shows where a light is, without standing in its way. */
export function bulb(color: Vec3) {
  return Mesh({
    geometry: sphere({ radius: 0.13, segments: 16 }),
    material: unlitMaterial({ color }),
    castShadow: false,
  })
}

/** A floor, a colonnade for the moon, and something for each lamp to shine on. */
export function buildCourt(world: World): void {
  const stone = standardMaterial({ color: '#d9d4ca', roughness: 0.7 })
  function place(geometry: Geometry, position: Vec3, rotation?: Quat): void {
    world.spawn(Transform({ position, rotation }), Mesh({ geometry, material: stone }))
  }
  world.spawn(
    Mesh({ geometry: plane({ size: 120 }), material: standardMaterial({ color: '#a8a6a4', roughness: 0.75 }) }),
  )

  const shaft = cylinder({ radius: 0.3, height: 3.6, segments: 20 })
  const block = box({ size: [0.85, 0.2, 0.85] })
  for (let x = -10; x <= 10; x += 2) {
    place(shaft, [x, 2, -7.5])
    for (const y of [0.1, 3.9]) place(block, [x, y, -7.5])
  }
  place(box({ size: [21.4, 0.45, 1] }), [0, 4.22, -7.5])

  const post = cylinder({ radius: 0.11, height: 1.2, segments: 12 })
  for (let index = 0; index < 12; index++) {
    const angle = ((index + 0.5) / 12) * 2 * Math.PI
    place(post, [1.7 * Math.cos(angle), 0.6, 1 + 1.7 * Math.sin(angle)])
  }

  place(torus({ radius: 0.7, tubeRadius: 0.18 }), [-6.7, 0.88, 1.4], [0.68, 0.2, -0.2, 0.68])
  place(cone({ radius: 0.4, height: 1.3 }), [-5.3, 0.65, 0.6])
  place(sphere({ radius: 0.6 }), [6.7, 0.6, 1.9])
  place(box({ size: [0.7, 1.3, 0.7] }), [5.7, 0.65, 0.3], [0, 0.26, 0, 0.97])
}
