import {
  box,
  type Color,
  createGeometryBuilder,
  customMaterial,
  cylinder,
  defineResource,
  disc,
  type Geometry,
  particleEffect,
  sphere,
  torus,
  type Vec3,
  withNormals,
} from 'colonnade'
import program from '../../shared/paint.glsl'
import { faceted, mirrored, radial, withAlpha } from '../../shared/shapes.ts'
import { PALETTE } from './palette.ts'
import { cover, FLOOR, ground, lamp } from './stadium.ts'

const { cap, steel, white } = PALETTE
const CLEAR = withAlpha(white, 0)

/** What is white in them is tinted by `Mesh.color` or `Emitter.color`. */
export const Models = defineResource('Models', createModels, { saved: false })

function createModels() {
  const solid = (geometry: Geometry, fill = 0.5) => ({
    geometry,
    material: customMaterial({ program, params: { fill }, defines: { FACETED: true } }),
  })
  const light = customMaterial({ program, blend: 'add', defines: { GLOWING: true } })
  const halo = (sides: number, ...stops: [radius: number, color: Color][]) => ({
    geometry: createGeometryBuilder()
      .rotate(-Math.PI / 2, [1, 0, 0])
      .add(radial(sides, stops))
      .build(),
    material: light,
  })
  const sparks = { drag: 4, stretch: 0.04, sizeOverLife: [1, 0.3], color: [4, 4, 4] as Vec3 }
  return {
    scenery: [solid(cover(), 0.12), ...ground().map((patch) => solid(patch, 0.04))],
    paintwork: solid(paintwork()),
    chassis: solid(chassis()),
    repair: solid(bars([1.9, 0.22, 0.55], [0, 0], [0, Math.PI / 2]), 0.9),
    triple: solid(bars([0.3, 0.18, 1.5], [-0.7, 0.3], [0, 0], [0.7, -0.3]), 0.9),
    shield: solid(withNormals(sphere({ radius: 0.9, segments: 6 }), { creaseAngle: 0 }), 0.7),
    glow: halo(10, [0, [4, 4, 4, 1]], [0.35, withAlpha(white, 0.45)], [1, CLEAR]),
    bolt: halo(8, [0, [6, 6, 6, 1]], [0.4, [1.2, 1.2, 1.2, 1]], [0.55, withAlpha(white, 0.4)], [1, CLEAR]),
    ring: halo(28, [0.7, CLEAR], [0.92, withAlpha(white, 0.35)], [0.96, white], [1, CLEAR]),
    sight: { geometry: sight(), material: light },
    chips: particleEffect({ ...sparks, bursts: [{ count: 8 }], life: [0.15, 0.35], speed: [5, 16], size: 0.16 }),
    debris: particleEffect({ ...sparks, bursts: [{ count: 50 }], life: [0.4, 1], speed: [8, 30], size: 0.22 }),
    fire: particleEffect({
      bursts: [{ count: 10 }],
      life: [0.3, 0.65],
      speed: [3, 8],
      drag: 3,
      size: [1.6, 2.8],
      color: [
        [5, 5, 5],
        [1, 1, 1],
        [0.3, 0.15, 0.3],
      ],
      opacity: [1, 0.6, 0],
    }),
    wake: particleEffect({
      rate: 40,
      life: 0.35,
      speed: 0.6,
      size: 0.75,
      sizeOverLife: [1, 0.1],
      color: [1.6, 1.6, 1.6],
    }),
  }
}

/** The wedge of a craft, and the rings of its two fans. */
function paintwork(): Geometry {
  // It needs little light, or the craft's own lamp would bleach it.
  const paint = (shade: number): Color => [shade, shade, shade, 0.06]
  const nose: Vec3 = [0, 0.05, -1.6]
  const crest: Vec3 = [0, 0.5, 0.3]
  const tail: Vec3 = [0, 0.2, 1]
  const cheek: Vec3 = [0.62, 0, -0.5]
  const hip: Vec3 = [0.6, 0, 1.1]
  const builder = createGeometryBuilder().add(
    faceted(
      mirrored([
        [nose, crest, cheek, paint(0.9)],
        [crest, hip, cheek, paint(0.3)],
        [crest, tail, hip, paint(0.55)],
      ]),
    ),
  )
  const ring = torus({ radius: 0.44, tubeRadius: 0.11, segments: 10, tubeSegments: 4 })
  for (const x of [-0.95, 0.95])
    builder
      .push()
      .translate([x, 0.15, 0.5])
      .add(ring, { color: lamp(white, 1.2) })
      .pop()
  return builder.build()
}

function chassis(): Geometry {
  const builder = createGeometryBuilder()
  const fan = cylinder({ radius: 0.42, height: 0.2, segments: 8 })
  for (const side of [-1, 1]) {
    builder
      .push()
      .translate([side * 0.95, 0.05, 0.5])
      .add(fan, { color: lamp(cap, 0.5) })
      .pop()
    builder
      .push()
      .translate([side * 0.68, 0.1, -0.6])
      .add(box({ size: [0.16, 0.16, 1.3] }), { color: lamp(steel, 0.6) })
      .pop()
  }
  builder.translate([0, 0.4, -0.1]).scale([0.55, 0.45, 1.1])
  return builder.add(sphere({ segments: 6 }), { color: lamp(cap) }).build()
}

function bars(size: Vec3, ...places: [x: number, turn: number][]): Geometry {
  const builder = createGeometryBuilder()
  for (const [x, turn] of places) builder.push().translate([x, 0, 0]).rotate(turn, [0, 1, 0]).add(box({ size })).pop()
  return builder.build()
}

/** Marks out the player's own craft: a ring on the floor, and dots along its line of fire. */
function sight(): Geometry {
  const builder = createGeometryBuilder()
  builder
    .push()
    .translate([0, FLOOR + 0.4, 0])
    .add(disc({ radius: 2.1, holeRadius: 2 }), { color: withAlpha(white, 0.7) })
    .pop()
  builder.translate([0, 0, -2])
  for (let dot = 0; dot < 6; dot++) {
    builder.translate([0, 0, -1.2]).add(disc({ radius: 0.11, segments: 6 }), { color: withAlpha(white, 0.8 - dot / 9) })
  }
  return builder.build()
}
