import { box, cone, cylinder, type Geometry, sphere, torus, withNormals } from 'colonnade'
import { around, block, join, type Piece, patch, times, turned } from './carving.ts'
import { hash, noise } from './paint.ts'

const UPRIGHT = Math.PI / 2

const ring = (radius: number, tubeRadius: number) => torus({ radius, tubeRadius, segments: 16, tubeSegments: 5 })
const cut = (geometry: Geometry) => withNormals(geometry, { creaseAngle: 0 })

export const TREASURE: Record<string, () => Geometry> = {
  goblet: () => turned(8, 0.11, -0.18, 0.03, -0.14, 0.02, -0.03, 0.11, 0.05, 0.13, 0.2, 0.11, 0.2, 0, 0.04),
  gem: () => cut(turned(6, 0, -0.2, 0.17, 0.04, 0.1, 0.13, 0, 0.13)),
  crown: () =>
    join(
      [turned(12, 0.17, -0.08, 0.19, 0.02, 0.17, 0.02, 0.15, -0.08, 0.17, -0.08)],
      ...around(6, [cone({ radius: 0.07, height: 0.16, segments: 4 }), { at: [0, 0.09, 0.17], scale: [1, 1, 0.3] }]),
    ),
  key: () =>
    join(
      [ring(0.09, 0.026), { at: [0, 0.17, 0], turn: [UPRIGHT, 0, 0] }],
      [cylinder({ radius: 0.022, height: 0.36, segments: 5 }), { at: [0, -0.09, 0] }],
      ...[-0.24, -0.15].map((y): Piece => [box({ size: [0.11, 0.05, 0.03] }), { at: [0.06, y, 0] }]),
    ),
  keyhole: () =>
    join(
      ...around(2, [ring(0.34, 0.035), { at: [0, 0, 0.1], turn: [UPRIGHT, 0, 0] }]),
      [cylinder({ radius: 0.1, height: 0.26, segments: 10 }), { at: [0, 0.09, 0], turn: [UPRIGHT, 0, 0] }],
      [box({ size: [0.09, 0.26, 0.25] }), { at: [0, -0.08, 0] }],
    ),
  sun: () =>
    join(
      [sphere({ radius: 0.13, segments: 12 }), { color: '#fff6d8' }],
      [ring(0.2, 0.018), { turn: [UPRIGHT, 0, 0], color: '#ffb030' }],
      [
        join(
          ...around(12, [
            cone({ radius: 0.04, height: 0.16, segments: 4 }),
            { at: [0, 0, 0.29], turn: [UPRIGHT, 0, 0] },
          ]),
        ),
        { turn: [UPRIGHT, 0, 0], color: '#ffc040' },
      ],
    ),
  heap: () =>
    join(
      [
        patch(14, 5, (u, v) => {
          const radius = 1.5 * (1 - v) * (0.8 + 0.4 * noise(u, v, 5))
          const [x, z] = [radius * Math.sin(u * 2 * Math.PI), radius * Math.cos(u * 2 * Math.PI)]
          return [[x, 0.7 - 0.7 * Math.cos(v * Math.PI), z], [x, z], 0.6 + 0.4 * v]
        }),
      ],
      ...times(
        9,
        (at): Piece => [
          cylinder({ radius: 0.07, height: 0.5 * hash(at, 1) + 0.1, segments: 5 }),
          { at: [Math.sin(at * 2.4) * 1.45, 0, Math.cos(at * 2.4) * 1.45] },
        ],
      ),
    ),
  chest: () => {
    const body = (width: number, color: string, scale = 1): Piece => [
      join(
        [block(width, 0.75, 0.9)],
        [cylinder({ radius: 0.45, height: width - 0.01, segments: 10 }), { at: [0, 0.75, 0], turn: [0, 0, UPRIGHT] }],
      ),
      { color, scale },
    ]
    const band = join(body(0.12, '#ffd060', 1.04))
    return join(body(1.6, '#8a3a28'), ...[-0.75, 0, 0.75].map((x): Piece => [band, { at: [x, 0, 0] }]))
  },
}
