import {
  box,
  createGeometryBuilder,
  cylinder,
  Environment,
  Light,
  lookAt,
  Mesh,
  plane,
  proceduralSky,
  revolve,
  Static,
  standardMaterial,
  Transform,
  type World,
} from 'colonnade'

const COLUMNS = 9
const SWEEP = 3.6
const RADIUS = 6.4

/** A polished floor inside an arc of steps and columns, at dusk. Its many corners are for occlusion to find. */
export function buildCourt(world: World): void {
  const sky = proceduralSky({ haze: 0.5, ground: '#4a4048' })
  world.spawn(
    Environment({ sky, skyIntensity: 1.9, fog: 'exponential-squared', fogColor: '#8c7a86', fogDensity: 0.018 }),
  )
  const sun = Light({ color: '#ffb27a', intensity: 2.6, shadows: true, shadowDistance: 30 })
  lookAt(world, world.spawn(Transform({ position: [-9, 1.0, 1] }), sun), [0, 0, 0])

  const stone = standardMaterial({ color: '#e6dccd', roughness: 0.85 })
  const marble = standardMaterial({ color: '#6a6260', metallic: 0.85, roughness: 0.14 })
  world.spawn(Mesh({ geometry: plane({ size: 300 }), material: marble, castShadow: false }), Static)
  world.spawn(Mesh({ geometry: masonry(), material: stone }), Static)
}

function masonry() {
  const builder = createGeometryBuilder()
  const place = (part: Parameters<typeof builder.add>[0], x: number, y: number, z: number, turn = 0) =>
    builder.push().rotate(turn, [0, 1, 0]).translate([x, y, z]).add(part).pop()

  // Stairs, and a beam above them, behind the middle of the court.
  const [inner, outer] = [RADIUS - 1.7, RADIUS + 0.8]
  const arc = (profile: [number, number][]) => revolve({ profile, sweep: SWEEP, segments: 36 })
  const treads = [2, 1, 0].flatMap((step): [number, number][] => [
    [inner + step * 0.45, 0.25 * (step + 1)],
    [inner + step * 0.45, 0.25 * step],
  ])
  place(arc([[outer, 0], [outer, 1.9], [outer - 0.25, 1.9], [outer - 0.25, 0.75], ...treads]), 0, 0, 0, Math.PI)
  place(
    arc([
      [RADIUS - 0.4, 4.2],
      [RADIUS + 0.4, 4.2],
      [RADIUS + 0.55, 4.7],
      [RADIUS - 0.55, 4.7],
      [RADIUS - 0.4, 4.2],
    ]),
    0,
    0,
    0,
    Math.PI,
  )

  const shaft = cylinder({ radius: 0.3, topRadius: 0.25, height: 3.1, segments: 16 })
  const block = box({ size: [0.8, 0.18, 0.8] })
  for (let index = 0; index < COLUMNS; index++) {
    const turn = (index / (COLUMNS - 1) - 0.5) * 3.35
    place(shaft, 0, 2.48, -RADIUS, turn)
    for (const y of [0.84, 4.11]) place(block, 0, y, -RADIUS, turn)
  }
  // These close the open ends of both arcs.
  for (const turn of [-SWEEP / 2, SWEEP / 2]) {
    place(box({ size: [0.4, 0.95, outer - inner + 0.2] }), 0, 0.475, -(inner + outer) / 2, turn)
    place(box({ size: [0.44, 2.1, 0.5] }), 0, 1.05, 0.1 - outer, turn)
    place(box({ size: [0.2, 0.6, 1.2] }), 0, 4.45, -RADIUS, turn)
  }
  for (const x of [-2.9, 0, 2.9]) {
    place(box({ size: [1.3, 0.16, 1.3] }), x, 0.08, 0)
    place(box({ size: [0.9, 0.4, 0.9] }), x, 0.36, 0)
    place(box({ size: [1.2, 0.1, 1.2] }), x, 0.6, 0)
  }
  return builder.build()
}
