import {
  box,
  createGeometryBuilder,
  cylinder,
  defineComponent,
  defineSystem,
  disc,
  type Entity,
  type Geometry,
  Mesh,
  sphere,
  standardMaterial,
  Transform,
  unlitMaterial,
  type World,
} from 'colonnade'
import { TRACK_RADIUS } from './circuit.ts'

/** What only the map shows. */
export const MAP_LAYER = 2
/** In radians a second. */
const PACE = 0.3

const Kart = defineComponent('Kart', { angle: 'f32' })

export const drive = defineSystem({
  name: 'drive',
  run({ world, time }) {
    const { position, rotation } = world.store(Transform)
    const { angle } = world.store(Kart)
    for (const e of world.query(Kart)) {
      angle[e] = (angle[e] + PACE * time.delta) % (2 * Math.PI)
      const radius = TRACK_RADIUS + 0.6 * Math.sin(3 * angle[e])
      position.x[e] = radius * Math.cos(angle[e])
      position.z[e] = -radius * Math.sin(angle[e])
      rotation.y[e] = Math.sin(angle[e] / 2)
      rotation.w[e] = Math.cos(angle[e] / 2)
    }
  },
})

export function spawnKart(world: World, color: string, angle: number): Entity {
  const kart = world.spawn(Kart({ angle }), Mesh({ geometry: body(color), material: standardMaterial() }))
  const shade = Mesh({ geometry: disc(), material: unlitMaterial({ color: [0, 0, 0, 0.5], blend: 'alpha' }) })
  world.setParent(world.spawn(Transform({ position: [0, 0.02, 0], scale: [1.8, 1, 2.9] }), shade), kart)
  const marker = { geometry: disc(), material: unlitMaterial(), layers: MAP_LAYER, castShadow: false }
  for (const [size, tint, y] of [[4.2, '#fff', 9] as const, [3.2, color, 9.1] as const]) {
    const dot = world.spawn(
      Transform({ position: [0, y, 0], scale: [size, 1, size] }),
      Mesh({ ...marker, color: tint }),
    )
    world.setParent(dot, kart)
  }
  return kart
}

function body(paint: string): Geometry {
  const builder = createGeometryBuilder()
  function part(geometry: Geometry, color: string, x: number, y: number, z: number, roll = 0): void {
    builder.push().translate([x, y, z]).rotate(roll, [0, 0, 1]).add(geometry, { color }).pop()
  }
  const DARK = '#22252d'
  part(box({ size: [0.8, 0.3, 1.7] }), paint, 0, 0.36, 0.1)
  part(box({ size: [0.44, 0.2, 0.6] }), paint, 0, 0.3, -1)
  part(box({ size: [1.3, 0.06, 0.3] }), '#fff', 0, 0.2, -1.25)
  part(box({ size: [0.5, 0.3, 0.4] }), DARK, 0, 0.62, 0.72)
  part(box({ size: [1.3, 0.06, 0.4] }), paint, 0, 0.95, 1)
  part(sphere({ radius: 0.27, segments: 12 }), '#fff', 0, 0.62, 0.2)
  part(sphere({ radius: 0.23, segments: 16 }), paint, 0, 1.02, 0.16)
  part(sphere({ radius: 0.17, segments: 12 }), DARK, 0, 1.02, 0.06)
  for (const side of [-1, 1]) {
    part(box({ size: [0.05, 0.46, 0.2] }), DARK, side * 0.3, 0.72, 0.95)
    for (const z of [-0.62, 0.66]) {
      part(cylinder({ radius: 0.29, height: 0.3, segments: 16 }), DARK, side * 0.57, 0.3, z, Math.PI / 2)
      part(cylinder({ radius: 0.14, height: 0.32, segments: 10 }), '#dde', side * 0.57, 0.3, z, Math.PI / 2)
    }
  }
  return builder.build()
}
