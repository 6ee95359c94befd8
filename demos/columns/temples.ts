import {
  box,
  createGeometry,
  createGeometryBuilder,
  createRandom,
  type Geometry,
  type GeometryBuilder,
  Mesh,
  plane,
  Static,
  standardMaterial,
  Transform,
  type Vec3,
  type World,
  withLevels,
} from 'colonnade'
import { COLUMN_HEIGHT } from '../shared/column.ts'

/** Eight columns across and nineteen along make fifty around. The fronts face along X, towards the avenue. */
const FRONT = 8
const FLANK = 19
const BAY = 3.2
const LENGTH = (FLANK - 1) * BAY
const WIDTH = (FRONT - 1) * BAY
const STEP = { rise: 0.32, tread: 0.55, count: 3 }
const FLOOR = STEP.rise * STEP.count
const BEAM = { depth: 1.15, height: 1.9 }
const EAVES = FLOOR + COLUMN_HEIGHT + BEAM.height
const TRODDEN = '#e6ddd2'

/** The middles of the temples: five files of ten, with the avenue at x = 0. */
const FILES = [-184, -114, -44, 44, 114]
export const ROWS = /* @__PURE__ */ Array.from({ length: 10 }, (_, row) => (row - 4.5) * 38)

export function buildTemples(world: World, column: Geometry): void {
  const random = createRandom(5)
  const material = standardMaterial({ color: '#ecd9b8', roughness: 0.85 })
  const frame = withLevels(masonry(true), [{ geometry: masonry(false), below: 150 }])
  for (const x of FILES) {
    for (const z of ROWS) {
      world.spawn(Transform({ position: [x, 0, z] }), Mesh({ geometry: frame, material }), Static)
      for (const [along, across] of peristyle()) {
        const position = [x + along, FLOOR + COLUMN_HEIGHT / 2, z + across]
        const age = random.range(0, 0.12)
        const color = [1 - age, 1 - 1.3 * age, 1 - 1.7 * age]
        world.spawn(Transform({ position }), Mesh({ geometry: column, material, color }), Static)
      }
    }
  }
}

/** The places of the columns around a temple, from its middle. */
function* peristyle(): Generator<[x: number, z: number]> {
  for (let along = 0; along < FLANK; along++) {
    const stride = along === 0 || along === FLANK - 1 ? 1 : FRONT - 1
    for (let across = 0; across < FRONT; across += stride) yield [along * BAY - LENGTH / 2, across * BAY - WIDTH / 2]
  }
}

/** All of a temple but its columns. The roof is long gone, which lets the sun through. */
function masonry(isCarved: boolean): Geometry {
  const builder = createGeometryBuilder()
  builder
    .push()
    .translate([0, FLOOR, 0])
    .add(plane({ size: [LENGTH, WIDTH] }), { color: TRODDEN })
    .pop()
  for (let side = 0; side < 4; side++) {
    const [length, out] = side % 2 === 0 ? [LENGTH, WIDTH / 2] : [WIDTH, LENGTH / 2]
    builder
      .push()
      .rotate((side * Math.PI) / 2, [0, 1, 0])
      .translate([0, 0, out])
    addSteps(builder, length)
    addEntablature(builder.translate([0, EAVES, 0]), length, isCarved)
    if (side % 2 === 1) addPediment(builder, length / 2 + 0.9)
    builder.pop()
  }
  return builder.build()
}

function addBlock(builder: GeometryBuilder, size: Vec3, at: Vec3, color = '#fff'): void {
  builder.push().translate(at).add(box({ size }), { color }).pop()
}

/** Only the faces that show, mitred at the corners: whole blocks would be shaded several times over. */
function addSteps(builder: GeometryBuilder, length: number): void {
  const outline = [[0, FLOOR]]
  for (let step = 0; step < STEP.count; step++) {
    const out = 1.1 + step * STEP.tread
    outline.push([out, FLOOR - step * STEP.rise], [out, FLOOR - (step + 1) * STEP.rise])
  }
  const corner = (at: number, sign: number) => [sign * (length / 2 + outline[at][0]), outline[at][1], outline[at][0]]
  const positions = outline.slice(1).flatMap((_, at) => {
    const [a, b, c, d] = [corner(at, -1), corner(at + 1, -1), corner(at + 1, 1), corner(at, 1)]
    return [a, b, c, a, c, d].flat()
  })
  builder.add(createGeometry({ positions }), { color: TRODDEN })
}

function addEntablature(builder: GeometryBuilder, length: number, isCarved: boolean): void {
  // Each course starts at one corner and stops short of the next, so that no two faces lie in one plane.
  const course = (height: number, depth: number, y: number) =>
    addBlock(builder, [length, height, depth], [depth / 2, y, 0])
  course(BEAM.height - 0.3, BEAM.depth, -0.15 - BEAM.height / 2)
  course(0.3, BEAM.depth + 0.8, -0.15)
  if (!isCarved) return
  course(0.1, BEAM.depth + 0.16, -1.1)
  for (let at = -length / 2; at < length / 2 + 0.1; at += BAY / 2)
    addBlock(builder, [0.62, 0.75, 0.1], [at, -0.675, BEAM.depth / 2 + 0.05], '#c9bfb8')
}

function addPediment(builder: GeometryBuilder, halfWidth: number): void {
  const rise = halfWidth / 4
  for (const sign of [-1, 1]) {
    const positions = [-halfWidth * sign, 0, 0.4 * sign, halfWidth * sign, 0, 0.4 * sign, 0, rise, 0.4 * sign]
    builder.add(createGeometry({ positions }), { color: '#e0c8b0' })
    builder
      .push()
      .translate([(sign * halfWidth) / 2, rise / 2 + 0.1, 0])
      .rotate(-sign * Math.atan2(rise, halfWidth), [0, 0, 1])
    builder.add(box({ size: [Math.hypot(halfWidth, rise) + 0.08, 0.32, BEAM.depth + 0.9 + sign * 0.01] })).pop()
  }
}
