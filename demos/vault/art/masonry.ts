import { disc, type Geometry, sphere, type Vec2 } from 'colonnade'
import { BAY, DOORWAY, INSET, type Order } from '../game/measures.ts'
import { around, block, cellsIn, join, ledge, moulding, type Piece, panel, patch, times, turned } from './carving.ts'
import { hash, ramp } from './paint.ts'

const HALF = BAY / 2

/** From the left foot to the right, as shares of half the span and of the rise. A `point` of 0 is round. */
function arch(share: number, point: number): Vec2 {
  const x = -Math.cos(share * Math.PI)
  return [x, Math.sqrt(Math.max(0, (1 + point) ** 2 - (Math.abs(x) + point) ** 2) / (1 + 2 * point))]
}

function archOver(width: number, foot: number, rise: number, point: number) {
  return (share: number): Vec2 => {
    const [x, y] = arch(share, point)
    return [(x * width) / 2, foot + y * rise]
  }
}

/** The pieces that rooms of one order are made of. Those for walls stand on a bay's north edge. */
export function masonry(order: Order): Record<string, Geometry> {
  const facing = ORNAMENTS[order.ornament](order)
  return {
    floor: patch(8, 8, (u, v) => [
      [(u - 0.5) * BAY, 0, (0.5 - v) * BAY],
      [u * BAY, v * BAY],
    ]),
    vault: vault(order),
    ribs: ribs(order),
    pier: pier(order),
    wall: wall(order, false),
    doorway: wall(order, true),
    wallTrim: join(...pilasters(order), [ledge(BAY, 0.55, 0.2), { at: [0, 0, INSET], color: '#bbb' }], ...facing),
    doorwayTrim: join(...pilasters(order), ...doorFrame(order)),
  }
}

/** Two barrels that cross, as four webs. */
function vault({ spring, rise, point }: Order): Geometry {
  const curve = archOver(BAY, spring, rise, point)
  const web = patch(10, 2, (u, v) => {
    const [x, y] = curve(u)
    const z = Math.abs(x) + (HALF - Math.abs(x)) * v
    return [[x, y, z], [z, u * 7.5], 0.7 + 0.3 * Math.sin(u * Math.PI)]
  })
  return join(...around(4, [web]))
}

/** Across the diagonals, and half an arch along each edge. */
function ribs({ spring, rise, point }: Order): Geometry {
  const groin = moulding(10, archOver(BAY * Math.SQRT2, spring, rise, point), [
    [0, -0.14],
    [0.2, 0],
    [0, 0.14],
  ])
  const edge = moulding(10, archOver(BAY, spring, rise, point), [
    [0, -0.3],
    [0.22, -0.22],
    [0.26, 0],
  ])
  return join(
    [groin, { turn: [0, Math.PI / 4, 0] }],
    [groin, { turn: [0, -Math.PI / 4, 0] }],
    ...around(4, [edge, { at: [0, 0, HALF] }]),
    [turned(6, 0, -0.36, 0.3, -0.2, 0.3, 0), { at: [0, spring + rise, 0] }],
  )
}

/** A fluted shaft on a turned base, under a capital that spreads to take the ribs. */
function pier({ spring, girth, flutes, ornament }: Order): Geometry {
  const [foot, head] = [0.72, spring - 0.62]
  const shaft = patch(flutes * 2 || 12, cellsIn((head - foot) * 0.7), (u, v) => {
    const isHollow = flutes > 0 && Math.round(u * flutes * 2) % 2 === 1
    const radius = girth * (1 - 0.13 * v * v) * (isHollow ? 0.93 : 1)
    const y = foot + v * (head - foot)
    return [
      [radius * Math.sin(u * 2 * Math.PI), y, radius * Math.cos(u * 2 * Math.PI)],
      [u * 2.5, y],
      isHollow ? 0.45 : 1,
    ]
  })
  const scale: [number, number, number] = [girth, 1, girth]
  return join(
    [shaft, { color: ornament === 'panels' ? '#7a2c30' : '#fff' }],
    [turned(8, 1.4, 0, 1.4, 0.4, 1.2, 0.48), { scale, color: '#bbb' }],
    [turned(12, 1.2, 0.46, 1.26, 0.56, 1.08, 0.64, 0.9, foot + 0.02), { scale }],
    [turned(12, 0.78, -0.02, 1.02, 0.06, 0.9, 0.14, 1.05, 0.32, 1.45, 0.46), { at: [0, head, 0], scale }],
    [block(girth * 2.9, 0.18, girth * 2.9), { at: [0, spring - 0.17, 0] }],
  )
}

function wall({ spring, rise, sill }: Order, hasDoorway: boolean): Geometry {
  const top = spring + rise
  const lintel = archOver(DOORWAY.width, sill + DOORWAY.spring, DOORWAY.width / 2, 0)
  const jamb = times(3, (step): Vec2 => [-HALF + ((HALF - DOORWAY.width / 2) * step) / 2, 0])
  const feet = hasDoorway
    ? [...jamb, ...times(9, (step) => lintel(step / 8)), ...jamb.map(([x]): Vec2 => [-x, 0]).reverse()]
    : times(9, (step): Vec2 => [-HALF + (BAY * step) / 8, 0])
  return patch(feet.length - 1, cellsIn(top * 0.85), (u, v) => {
    const [x, foot] = feet[Math.round(u * (feet.length - 1))]
    const y = foot + (top - foot) * v
    // Grime gathers at the foot and in the corners.
    return [[x, y, INSET], [x, y], (0.6 + 0.4 * ramp(0, 1.8, y)) * (1 - 0.4 * ramp(1.5, HALF, Math.abs(x)))]
  })
}

function pilasters({ spring, rise, point }: Order): Piece[] {
  const half = join([ledge(0.36, spring - 0.25, 0.36)], [block(0.56, 0.25, 0.6), { at: [0, spring - 0.25, 0] }])
  const rib = moulding(10, archOver(BAY, spring, rise, point), [
    [0.3, INSET],
    [0.3, INSET + 0.14],
    [-0.2, INSET + 0.2],
  ])
  return [[half, { at: [0.18 - HALF, 0, INSET] }], [half, { at: [HALF - 0.18, 0, INSET] }], [rib]]
}

function doorFrame({ sill }: Order): Piece[] {
  const { width, spring } = DOORWAY
  const proud = INSET + 0.14
  const section: Vec2[] = [
    [0, 0],
    [0, proud - 0.06],
    [-0.08, proud],
    [-0.36, proud],
    [-0.4, INSET],
  ]
  const step: Piece[] = sill > 0 ? [[block(width + 0.8, sill, 1), { at: [0, 0, 0.5], color: '#bbb' }]] : []
  return [
    [moulding(8, archOver(width, sill + spring, width / 2, 0), section)],
    ...[-1, 1].flatMap((side): Piece[] => [
      [block(0.42, sill + spring, proud), { at: [side * (width / 2 + 0.19), 0, proud / 2] }],
      [block(0.56, 0.18, proud + 0.1), { at: [side * (width / 2 + 0.2), sill + spring - 0.1, proud / 2 + 0.06] }],
    ]),
    ...step,
  ]
}

export function skull(): Geometry {
  const socket = disc({ radius: 0.036, segments: 5 })
  return join(
    [sphere({ radius: 0.12, segments: 6 }), { at: [0, 0.16, 0] }],
    [turned(5, 0.06, 0, 0.085, 0.12), { at: [0, 0, 0.04] }],
    ...[-1, 1].map(
      (side): Piece => [socket, { at: [side * 0.048, 0.14, 0.122], turn: [Math.PI / 2, 0, 0], color: '#000' }],
    ),
  )
}

/** A shallow niche with an arched head. */
function niche(width: number, height: number, point: number, shade: number): Geometry {
  const head = archOver(width, height, width * (0.5 + point / 3), point)
  const back = patch(6, 2, (u, v) => [
    [head(u)[0], head(u)[1] * v, 0.02],
    [u * width, v * height],
    shade * (1 - 0.7 * v),
  ])
  const post = turned(4, 0.09, 0, 0.09, height)
  return join(
    [back],
    [
      moulding(6, head, [
        [0.08, 0],
        [0, 0.14],
        [-0.14, 0],
      ]),
    ],
    [post, { at: [-width / 2, 0, 0.03] }],
    [post, { at: [width / 2, 0, 0.03] }],
    [ledge(width + 0.3, 0.1, 0.3), { at: [0, -0.1, 0.04] }],
  )
}

const ORNAMENTS: Record<Order['ornament'], (order: Order) => Piece[]> = {
  none: () => [],
  arcade: ({ spring }) => [
    [ledge(BAY, 0.16, 0.24), { at: [0, spring - 1, INSET] }],
    ...[-0.62, 0.62].map((x): Piece => [niche(1, 1.2, 0.6, 0.12), { at: [x, spring - 0.6, INSET] }]),
  ],
  niches: () =>
    [-1.1, 1.1].flatMap((x, side): Piece[] => [
      [niche(1.4, 0.6, 0, 0.07), { at: [x, 1.1, INSET] }],
      ...times(
        2,
        (at): Piece => [
          skull(),
          { at: [x + (at - 0.6) * 0.45, 1.1, INSET + 0.08], turn: [0, hash(at, side) - 0.5, 0] },
        ],
      ),
    ]),
  panels: ({ spring }) => [
    [ledge(BAY, 0.2, 0.24), { at: [0, spring - 0.22, INSET] }],
    [niche(2.4, 1.8, 0, 0.09), { at: [0, 1, INSET] }],
    ...times(
      8,
      (ray): Piece => [
        panel(0.26, 1.2),
        {
          at: [0, spring + 0.9, INSET + 0.02 + ray / 500],
          turn: [0, 0, (ray * Math.PI) / 8],
          scale: ray % 2 ? 0.6 : 1,
        },
      ],
    ),
  ],
}
