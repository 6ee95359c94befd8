import {
  type Color,
  createGeometry,
  createGeometryBuilder,
  createRandom,
  cylinder,
  disc,
  type Geometry,
  type Random,
  type Vec3,
  withNormals,
} from 'colonnade'
import { type Face, faceted, mix } from '../../shared/shapes.ts'
import { ARENA_RADIUS, around, COVER, clearance, PADS, polar } from '../shared/map.ts'
import { PALETTE } from './palette.ts'

/** Craft hover at a height of 0. */
export const FLOOR = -0.7
const TILE = 1.5
const PATCH = 20

const { cap, neon, night, rim, wall } = PALETTE

/** A face of this colour shines by itself. */
export const lamp = ([r, g, b]: Color, strength = 1): Color => [r * strength, g * strength, b * strength, 0]

/** The middles of hexagons of radius `size`, from one distance to another, in patches that are culled apart. */
function honeycomb(size: number, from: number, to: number): Vec3[][] {
  const patches = new Map<string, Vec3[]>()
  const most = Math.ceil(to / size)
  for (let row = -most; row <= most; row++) {
    for (let column = -most; column <= most; column++) {
      const [x, z] = [(column + row / 2) * size * Math.sqrt(3), row * size * 1.5]
      if (Math.hypot(x, z) < from || Math.hypot(x, z) >= to) continue
      const key = `${Math.floor(x / PATCH)} ${Math.floor(z / PATCH)}`
      patches.set(key, [...(patches.get(key) ?? []), [x, FLOOR, z]])
    }
  }
  return [...patches.values()]
}

export function ground(): Geometry[] {
  const random = createRandom(3)
  return [
    ...honeycomb(TILE, 0, ARENA_RADIUS + 1).map((cells) => tiles(cells, random)),
    ...honeycomb(3, ARENA_RADIUS + 4, ARENA_RADIUS + 22).map((cells) => columns(cells, random)),
  ]
}

/** Tiles, whose corners catch the light of passing craft. The glow of the walls is painted on. */
function tiles(cells: Vec3[], random: Random): Geometry {
  const corners = around(6, (turns) => polar(TILE + 0.005, turns))
  const [positions, colors, indices]: number[][] = [[], [], []]
  for (const [x, y, z] of cells) {
    const shade = random.range(0.5, 0.68)
    const first = positions.length / 3
    for (const corner of corners) {
      const [cornerX, cornerZ] = [x + corner[0], z + corner[2]]
      // A slope of shade tells each tile from the next, with no thin gap to flicker.
      const tile = mix(night, PALETTE.floor, shade + 0.09 * (corner[0] * 0.5 - corner[2]))
      const glow = Math.exp(-Math.max(clearance(cornerX, cornerZ), 0) / 1.1)
      positions.push(cornerX, y, cornerZ)
      colors.push(...mix(tile, Math.hypot(x, z) > ARENA_RADIUS - 4 ? rim : neon, glow * 0.3))
    }
    for (let i = 1; i < 5; i++) indices.push(first, first + i, first + i + 1)
  }
  return createGeometry({ positions, colors, indices })
}

type Layer = [outline: Vec3[], height: number, color: Color]

/** Joins each outline to the one before, by a band of its colour. */
function loft(layers: Layer[]): Geometry {
  const faces = layers.slice(1).flatMap(([outline, , color], below) => {
    const at = (layer: number, i: number): Vec3 => {
      const [x, , z] = layers[layer][0][i % outline.length]
      return [x, layers[layer][1], z]
    }
    return outline.flatMap((_, i): Face[] => [
      [at(below, i), at(below, i + 1), at(below + 1, i + 1), color],
      [at(below, i), at(below + 1, i + 1), at(below + 1, i), color],
    ])
  })
  return faceted(faces)
}

/** The walls, from the shapes that the rules collide with, and the pads. */
export function cover(): Geometry {
  const builder = createGeometryBuilder()
  for (const { from, to, radius } of COVER) {
    const facing = Math.atan2(to[0] - from[0], to[2] - from[2]) / (2 * Math.PI)
    const outline = (inset: number) =>
      around(16, (turns): Vec3 => {
        const [x, , z] = polar(radius - inset, facing - 0.25 + turns + 1 / 32)
        const end = turns < 0.5 ? to : from
        return [end[0] + x, 0, end[2] + z]
      })
    builder.add(
      loft([
        [outline(-0.1), FLOOR, wall],
        [outline(0), 0.9, wall],
        [outline(0.18), 1.1, wall],
        [outline(0.4), 1.1, lamp(neon, 1.1)],
        [outline(radius), 1.1, cap],
      ]),
    )
  }
  const circle = (beyond: number) => around(96, (turns) => polar(ARENA_RADIUS + beyond, turns))
  builder.add(
    loft([
      [circle(2.4), FLOOR - 3, cap],
      [circle(2.2), 0.7, cap],
      [circle(0.5), 0.7, cap],
      [circle(0.2), 0.7, lamp(rim, 1.1)],
      [circle(0), FLOOR, wall],
    ]),
  )
  for (const { kind, position } of PADS) {
    builder.push().translate([position[0], FLOOR + 0.05, position[2]])
    builder.add(disc({ radius: 1.6, segments: 6 }), { color: cap })
    builder.add(disc({ radius: 1.78, holeRadius: 1.6, segments: 6 }), { color: lamp(PALETTE[kind], 0.6) }).pop()
  }
  return builder.build()
}

/** Basalt columns round the arena, which fade into the night. A few are lit. */
function columns(cells: Vec3[], random: Random): Geometry {
  const builder = createGeometryBuilder()
  const column = withNormals(cylinder({ radius: 2.9, height: 5, segments: 6, caps: false }), { creaseAngle: 0 })
  for (const [x, , z] of cells) {
    const color = mix(wall, night, 0.55 + (Math.hypot(x, z) - ARENA_RADIUS) / 48)
    builder
      .push()
      .translate([x, random.range(-6, -3), z])
      .add(column, { color })
    builder.translate([0, 2.5, 0]).add(disc({ radius: 2.9, segments: 6 }), { color })
    const beacon = disc({ radius: 2, holeRadius: 1.7, segments: 6 })
    if (random.next() < 0.14)
      builder.translate([0, 0.05, 0]).add(beacon, { color: lamp(random.pick([rim, neon]), 0.4) })
    builder.pop()
  }
  return builder.build()
}
