import {
  type ColorInput,
  createGeometry,
  createGeometryBuilder,
  type Geometry,
  type ProfilePoint,
  revolve,
  type Vec2,
  type Vec3,
} from 'colonnade'
import { sheet } from '../../shared/shapes.ts'

/** The metres that a texture covers. */
export const TILE = 2.5
/** The metres between vertices, which is how fine light is where it is worked out for each of them. */
const CELL = 0.63

export const cellsIn = (metres: number) => Math.max(1, Math.round(metres / CELL))

/** A sheet that faces the side from which `u` runs right and `v` up. Its UVs are given in metres. */
export function patch(
  columns: number,
  rows: number,
  vertexAt: (u: number, v: number) => [position: Vec3, uv: Vec2, shade?: number],
): Geometry {
  const uvs: number[] = []
  const { positions, colors, indices } = sheet(columns, rows, (u, v) => {
    const [position, [across, up], shade = 1] = vertexAt(u, v)
    uvs.push(across / TILE, -up / TILE)
    return [position, [shade, shade, shade, 1]]
  })
  return createGeometry({ positions, colors, indices, uvs })
}

export interface Placing {
  at?: Vec3
  /** Radians about X, Y and Z, of which Z acts first and Y last. */
  turn?: Vec3
  scale?: number | Vec3
  color?: ColorInput
}

export type Piece = readonly [Geometry, Placing?]

export function join(...pieces: Piece[]): Geometry {
  const builder = createGeometryBuilder()
  for (const [geometry, { at = [0, 0, 0], turn = [0, 0, 0], scale = 1, color = '#fff' } = {}] of pieces) {
    builder.push().translate(at).rotate(turn[1], [0, 1, 0]).rotate(turn[0], [1, 0, 0]).rotate(turn[2], [0, 0, 1])
    builder.scale(scale).add(geometry, { color }).pop()
  }
  return builder.build()
}

export function times<Item>(count: number, itemAt: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => itemAt(index))
}

/** Copies of a piece, evenly turned about Y. */
export function around(count: number, piece: Piece): Piece[] {
  const geometry = join(piece)
  return times(count, (index) => [geometry, { turn: [0, (2 * Math.PI * index) / count, 0] }])
}

/** A rectangle about the origin that faces +Z. */
export function panel(width: number, height: number): Geometry {
  return patch(cellsIn(width), cellsIn(height), (u, v) => {
    const [x, y] = [(u - 0.5) * width, (v - 0.5) * height]
    return [
      [x, y, 0],
      [x, y],
    ]
  })
}

/** A box that stands on the origin, with its texture at the scale of the walls. */
export function block(width: number, height: number, depth: number): Geometry {
  const quarter = Math.PI / 2
  const faces = [1, -1].flatMap((side): Piece[] => [
    [panel(width, height), { at: [0, height / 2, (side * depth) / 2], turn: [0, (1 - side) * quarter, 0] }],
    [panel(depth, height), { at: [(side * width) / 2, height / 2, 0], turn: [0, side * quarter, 0] }],
    [panel(width, depth), { at: [0, ((1 + side) * height) / 2, 0], turn: [-side * quarter, 0, 0] }],
  ])
  return join(...faces)
}

/** Of a long block that is set into a wall, only what shows: its front, and its sides or else its top and bottom. */
export function ledge(width: number, height: number, depth: number): Geometry {
  const [x, z] = [width / 2, depth / 2]
  const isUpright = height > width
  return join(
    [panel(width, height), { at: [0, height / 2, z] }],
    ...[1, -1].map(
      (side): Piece =>
        isUpright
          ? [panel(depth, height), { at: [side * x, height / 2, 0], turn: [0, (side * Math.PI) / 2, 0] }]
          : [panel(width, depth), { at: [0, ((1 + side) * height) / 2, 0], turn: [(-side * Math.PI) / 2, 0, 0] }],
    ),
  )
}

/** Turned on a lathe, from a list of radius, height, radius, height and so on. */
export function turned(segments: number, ...outline: number[]): Geometry {
  const profile = times(outline.length / 2, (at): ProfilePoint => [outline[at * 2], outline[at * 2 + 1]])
  return revolve({ profile, segments, creaseAngle: 0.9 })
}

/** A moulding along a curve in the XY plane, from left to right. Its section is of offsets: into the curve, and along Z. */
export function moulding(steps: number, curve: (share: number) => Vec2, section: readonly Vec2[]): Geometry {
  return patch(steps, section.length - 1, (u, v) => {
    const [[x, y], from, to] = [curve(u), curve(Math.max(u - 0.01, 0)), curve(Math.min(u + 0.01, 1))]
    const slope = Math.atan2(to[1] - from[1], to[0] - from[0])
    const [inwards, z] = section[Math.round(v * (section.length - 1))]
    return [
      [x + Math.sin(slope) * inwards, y - Math.cos(slope) * inwards, z],
      [u * steps * CELL, inwards + z],
    ]
  })
}
