import { type Color, type Geometry, toColor, type Vec3 } from 'colonnade'
import { type Face, faceted } from '../../shared/shapes.ts'

const MARBLE = toColor('#f6ead8')
const SHADED = toColor('#c9b4a8')
const SANDSTONE = toColor('#dcbd9c')
const TERRACOTTA = toColor('#c8583c')
const LAPIS = toColor('#2f6f9c')
const VERDIGRIS = toColor('#3fa6a0')
const GOLD = toColor('#ffc35a')

/** A point of an outline, and the colour from there to the next. Two colours take turns around the stone. */
type Moulding = [radius: number, height: number, ...colors: Color[]]

/** Turns an outline about Y, in flat facets. Every other edge is cut in by the share `flute`. */
function lathe(sides: number, outline: Moulding[], flute = 0): Face[] {
  const corner = ([radius, height]: Moulding, side: number): Vec3 => {
    const angle = ((side + 0.5) / sides) * 2 * Math.PI
    const reach = radius * (1 - flute * (side % 2))
    return [reach * Math.sin(angle), height, reach * Math.cos(angle)]
  }
  const faces: Face[] = []
  for (let row = 1; row < outline.length; row++) {
    const [low, high] = [outline[row - 1], outline[row]]
    const [, , ...colors] = low
    for (let side = 0; side < sides; side++) {
      const color = colors[side % colors.length] ?? MARBLE
      if (low[0] > 0) faces.push([corner(low, side), corner(low, side + 1), corner(high, side + 1), color])
      if (high[0] > 0) faces.push([corner(low, side), corner(high, side + 1), corner(high, side), color])
    }
  }
  return faces
}

/** As `lathe`, but square: a radius is half of a side. */
function block(outline: Moulding[]): Face[] {
  return lathe(
    4,
    outline.map(([half, ...rest]) => [half * Math.SQRT2, ...rest]),
  )
}

// Every stone has its origin in the middle of its underside.

/** One metre square, to be stretched. It is paved with a chequered aisle between two plain borders. */
export function slab(): Geometry {
  const tiles = Array.from({ length: 48 }, (_, i): Face[] => {
    const [column, row] = [i % 12, Math.floor(i / 12)]
    const corner = (x: number, z: number): Vec3 => [(column + x) / 12 - 0.5, 1, (row + z) / 4 - 0.5]
    const fromMiddle = Math.abs(column - 5.5)
    const aisle = (column + row) % 2 ? MARBLE : SHADED
    const color = fromMiddle < 2 ? aisle : fromMiddle < 3 ? TERRACOTTA : SANDSTONE
    return [
      [corner(0, 0), corner(0, 1), corner(1, 1), color],
      [corner(0, 0), corner(1, 1), corner(1, 0), color],
    ]
  })
  return faceted([
    ...block([
      [0.5, 0, SHADED],
      [0.5, 1],
    ]),
    ...tiles.flat(),
  ])
}

export function plinth(): Geometry {
  return faceted(
    block([
      [0.75, 0],
      [0.75, 0.3],
      [0.6, 0.3, SHADED],
      [0.6, 0.4],
      [0, 0.4],
    ]),
  )
}

/** A third of a shaft. */
export function drum(): Geometry {
  return faceted(
    lathe(
      16,
      [
        [0.56, 0, MARBLE],
        [0.52, 1.6],
        [0, 1.6],
      ],
      0.14,
    ),
  )
}

export function capital(): Geometry {
  return faceted([
    ...lathe(8, [
      [0.48, 0, GOLD],
      [0.5, 0.14, SHADED],
      [0.72, 0.4],
    ]),
    ...block([
      [0, 0.4, SHADED],
      [0.72, 0.4],
      [0.72, 0.6],
      [0, 0.6],
    ]),
  ])
}

/** One metre square, to be stretched to its span. */
export function lintel(): Geometry {
  return faceted(
    block([
      [0, 0, SHADED],
      [0.5, 0],
      [0.5, 0.45, TERRACOTTA],
      [0.5, 0.75],
      [0.5, 0.95],
      [0, 0.95],
    ]),
  )
}

/** Of radius 1, to be stretched. */
export function step(): Geometry {
  return faceted(
    lathe(36, [
      [1, 0, SHADED],
      [1, 1, MARBLE],
      [0.9, 1, SANDSTONE],
      [0.62, 1, TERRACOTTA],
      [0.55, 1, MARBLE, SHADED],
      [0, 1],
    ]),
  )
}

export function cornice(): Geometry {
  return faceted(
    lathe(72, [
      [6.3, 1.9, SHADED],
      [6.3, 0, SHADED],
      [7.7, 0],
      [7.7, 0.6, TERRACOTTA, MARBLE],
      [7.7, 1.4, SHADED],
      [8.3, 1.6],
      [8.3, 1.9],
      [6.3, 1.9],
    ]),
  )
}

export function dome(): Geometry {
  const vault = Array.from({ length: 7 }, (_, row): Moulding => {
    const angle = row * 0.235
    return [7 * Math.cos(angle), 0.7 + 5.6 * Math.sin(angle), VERDIGRIS, VERDIGRIS, LAPIS]
  })
  return faceted(lathe(36, [[0, 2, LAPIS, GOLD, LAPIS], [7.2, 0], [7.2, 0.5, GOLD], ...vault, [0, 6.3]]))
}

export function finial(): Geometry {
  return faceted(
    lathe(8, [
      [1.2, 0],
      [1, 0.5, GOLD],
      [0.25, 0.7, GOLD],
      [0.6, 1.3, GOLD],
      [0.15, 1.9, GOLD],
      [0, 3.6],
    ]),
  )
}

export function altar(): Geometry {
  return faceted(
    lathe(12, [
      [1.3, 0],
      [1.3, 0.3],
      [0.6, 0.5],
      [0.45, 1.3, GOLD],
      [1.3, 1.7, GOLD],
      [1.5, 2, TERRACOTTA],
      [0, 1.8],
    ]),
  )
}
