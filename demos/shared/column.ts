import { box, type Color, createGeometry, createGeometryBuilder, type Geometry, withNormals } from 'colonnade'
import { sheet } from './shapes.ts'

/** In metres. The column's origin is half way up. */
export const COLUMN_HEIGHT = 8

const FLUTES = 24
const SIDES = FLUTES * 8
const DRUMS = 6
const SHAFT = { foot: 0.72, head: 7.2, radius: 0.56, taper: 0.1 }
const SLAB = { width: 1.6, height: 0.26 }

/** A circle of the surface. `carve` gives the metres that are cut away, by the share of a turn. */
interface Ring {
  readonly y: number
  readonly radius: number
  readonly carve?: (turn: number) => number
  /** From 0 to 1: how much dirt has darkened it. */
  readonly grime?: number
}

/** A fluted column of 83,000 triangles, on an Attic base and under a capital of beads and eggs. */
export function column(): Geometry {
  const rings = [...base(), ...shaft(), ...capital()]
  const turned = sheet(SIDES, rings.length - 1, (u, v) => {
    const { y, radius, carve, grime = 0 } = rings[Math.round(v * (rings.length - 1))]
    const turn = u % 1
    const reach = radius - (carve?.(turn) ?? 0)
    const angle = turn * 2 * Math.PI
    return [[reach * Math.sin(angle), y, reach * Math.cos(angle)], stone(grime)]
  })
  const { positions, normals, indices } = box({ size: [SLAB.width, SLAB.height, SLAB.width] })
  // Without the box's UVs, which the whole column would have to carry.
  const slab = createGeometry({ positions, normals, indices })
  const builder = createGeometryBuilder().translate([0, -COLUMN_HEIGHT / 2, 0])
  builder.add(withNormals(turned, { creaseAngle: 0.9 }))
  builder.translate([0, SLAB.height / 2, 0]).add(slab, { color: stone(0.25) })
  builder.translate([0, COLUMN_HEIGHT - SLAB.height, 0]).add(slab)
  return builder.build()
}

const stone = (grime: number): Color => [1 - 0.5 * grime, 1 - 0.58 * grime, 1 - 0.66 * grime, 1]

/** `count` things, by a share that runs from 0 to 1. */
function span<Item>(count: number, itemAt: (share: number) => Item): Item[] {
  return Array.from({ length: count }, (_, step) => itemAt(step / (count - 1)))
}

/** A half round that bulges out, or with a negative `bulge` is hollow. */
function moulding(from: number, to: number, radius: number, bulge: number, rest: Partial<Ring> = {}): Ring[] {
  return span(13, (share) => ({
    y: from + ((to - from) * (1 - Math.cos(share * Math.PI))) / 2,
    radius: radius + bulge * Math.sin(share * Math.PI),
    ...rest,
  }))
}

/** From 0 at the edges of each of `count` bays around the column to 1 in its middle, as an arc. */
const arch = (turn: number, count: number) => Math.sqrt(1 - 0.84 * (2 * ((turn * count) % 1) - 1) ** 2) / 0.6 - 2 / 3

function base(): Ring[] {
  return [
    ...moulding(SLAB.height, 0.44, 0.69, 0.09, { grime: 0.25 }),
    ...moulding(0.45, 0.56, 0.68, -0.06, { grime: 0.4 }),
    ...moulding(0.57, 0.71, 0.62, 0.07, { grime: 0.2 }),
  ]
}

/** Drums with a groove between them. The entasis is the taper, which starts slowly and so makes the shaft swell. */
function shaft(): Ring[] {
  const { foot, head, radius, taper } = SHAFT
  const shares = [0, 0.008, ...span(19, (share) => 0.03 + 0.94 * share), 0.992]
  return Array.from({ length: DRUMS }, (_, drum) =>
    shares.map((share): Ring => {
      const up = (drum + share) / DRUMS
      const fromEnd = Math.min(up, 1 - up) * (head - foot)
      const depth = 0.05 * Math.sqrt(Math.min(fromEnd / 0.12, 1))
      const isJoint = share === 0 && drum > 0
      return {
        y: foot + up * (head - foot),
        radius: radius - taper * up ** 1.8 + 0.04 * Math.exp(-fromEnd * 14) - (isJoint ? 0.006 : 0),
        carve: (turn) => depth * arch(turn, FLUTES),
        grime: 0.2 * (1 - up) ** 2 + (isJoint ? 0.4 : 0),
      }
    }),
  ).flat()
}

function capital(): Ring[] {
  const beads = moulding(SHAFT.head, 7.29, 0.5, 0.05, { carve: (turn) => 0.025 * (1 - arch(turn, FLUTES)) })
  const neck = span(4, (share) => ({ y: 7.3 + 0.12 * share, radius: 0.47 + 0.03 * share ** 2, grime: 0.15 }))
  const eggs = span(
    29,
    (share): Ring => ({
      y: 7.43 + (COLUMN_HEIGHT - SLAB.height - 7.43) * share,
      radius: 0.52 + 0.25 * Math.sin(share * 1.9),
      carve: (turn) => 0.07 * Math.sin(share * Math.PI) * (1 - arch(turn, 16)),
    }),
  )
  return [...beads, ...neck, ...eggs]
}
