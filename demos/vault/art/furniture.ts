import { box, cone, cylinder, type Geometry, sphere, torus, withNormals } from 'colonnade'
import { around, block, join, type Piece, patch, TILE, times, turned } from './carving.ts'
import { skull } from './masonry.ts'
import { hash } from './paint.ts'

const IRON = '#3c3a3e'
const LYING = Math.PI / 2

const rod = (radius: number, height: number) => cylinder({ radius, height, segments: 5 })

/** Each stands on its origin and faces +Z, but for what physics tumbles, which is about its middle. */
export const FURNITURE: Record<string, () => Geometry> = {
  sconce: () =>
    join(
      [box({ size: [0.14, 0.5, 0.06] }), { at: [0, -0.45, 0.03], color: IRON }],
      [rod(0.03, 0.7), { at: [0, -0.42, 0.28], turn: [0.85, 0, 0], color: IRON }],
      [turned(6, 0.03, -0.24, 0.13, -0.1, 0.15, 0.02), { at: [0, 0, 0.55], color: IRON }],
    ),
  bowl: () =>
    join([
      turned(
        10,
        0.34,
        0,
        0.3,
        0.08,
        0.08,
        0.2,
        0.06,
        0.6,
        0.12,
        0.7,
        0.07,
        0.8,
        0.36,
        1,
        0.44,
        1.16,
        0.38,
        1.16,
        0,
        1.06,
      ),
    ]),
  candles: () =>
    join(
      ...times(5, (at): Piece => {
        const height = 0.12 + 0.2 * hash(at, 3)
        return [
          rod(0.035, height),
          { at: [Math.cos(at * 2.4) * at * 0.04, height / 2, Math.sin(at * 2.4) * at * 0.04] },
        ]
      }),
    ),
  banner: () =>
    patch(4, 5, (u, v) => {
      const drop = (1 - v) * (3.4 - Math.abs(u - 0.5) * 1.2)
      return [
        [(u - 0.5) * 1.4, -drop, 0.2 + 0.07 * Math.cos(u * 4 * Math.PI) * (1 - v)],
        [u * TILE, -drop * 1.6],
      ]
    }),
  runner: () =>
    patch(4, 8, (u, v) => [
      [(u - 0.5) * 2.4, 0.015, (0.5 - v) * 5],
      [u * TILE, v * 5],
    ]),
  table: () =>
    join(
      [block(2.2, 0.1, 1), { at: [0, 0.8, 0] }],
      ...[-0.8, 0.8].map((x): Piece => [block(0.14, 0.8, 0.7), { at: [x, 0, 0], color: '#999' }]),
    ),
  barrel: () =>
    join(
      [turned(10, 0.42, 0, 0.52, 0.35, 0.52, 0.85, 0.42, 1.2, 0.37, 1.2, 0.37, 1.15, 0, 1.15)],
      ...[0.36, 0.84].map(
        (y): Piece => [
          cylinder({ radius: 0.53, height: 0.08, segments: 10, caps: false }),
          { at: [0, y, 0], color: '#555' },
        ],
      ),
    ),
  crate: () =>
    join(
      [block(0.66, 0.66, 0.66), { at: [0, -0.33, 0] }],
      ...around(4, [
        join(
          [block(0.09, 0.7, 0.09), { at: [0.31, -0.35, 0.31] }],
          [block(0.54, 0.08, 0.08), { at: [0, 0.27, 0.31] }],
          [block(0.54, 0.08, 0.08), { at: [0, -0.35, 0.31] }],
          [block(0.08, 0.8, 0.03), { at: [0.28, -0.28, 0.335], turn: [0, 0, Math.PI / 4] }],
        ),
        { color: '#aaa' },
      ]),
    ),
  pot: () =>
    join(
      [
        turned(10, 0, -0.2, 0.09, -0.2, 0.17, -0.06, 0.17, 0.04, 0.08, 0.13, 0.07, 0.16, 0.11, 0.2, 0.07, 0.2, 0, 0.1),
        { color: '#d8743c' },
      ],
      [turned(10, 0.175, -0.04, 0.175, 0.02), { color: '#f0dcb0' }],
      ...around(2, [
        torus({ radius: 0.055, tubeRadius: 0.014, segments: 7, tubeSegments: 3 }),
        { at: [0.13, 0.11, 0], turn: [LYING, 0, 0], color: '#d8743c' },
      ]),
    ),
  tomb: () =>
    join(
      [block(2.4, 0.4, 1.15), { color: '#aaa' }],
      [block(2.15, 0.65, 0.9), { at: [0, 0.4, 0], color: '#ccc' }],
      [block(2.4, 0.16, 1.15), { at: [0, 1.05, 0] }],
      ...times(
        4,
        (at): Piece => [box({ size: [0.34, 0.42, 0.93] }), { at: [(at - 1.5) * 0.5, 0.72, 0], color: '#777' }],
      ),
      // The effigy, with its hands at prayer.
      [
        turned(6, 0, -0.95, 0.16, -0.92, 0.19, -0.2, 0.3, 0.4, 0.08, 0.55),
        { at: [0, 1.27, 0], turn: [0, 0, LYING], scale: [0.65, 1, 1] },
      ],
      [sphere({ radius: 0.15, segments: 8 }), { at: [-0.68, 1.37, 0] }],
      [cone({ radius: 0.1, height: 0.26, segments: 4 }), { at: [-0.2, 1.52, 0] }],
    ),
  bones: () =>
    join(
      [cone({ radius: 0.85, height: 0.8, segments: 7 }), { at: [0, 0.4, 0], color: '#555' }],
      ...times(
        14,
        (at): Piece => [
          skull(),
          {
            at: [Math.sin(at * 2.4) * at * 0.05, 0.78 - at * 0.046, Math.cos(at * 2.4) * at * 0.05],
            turn: [-0.3, at * 2.4, 0],
          },
        ],
      ),
    ),
  boulder: () =>
    withNormals(join([sphere({ radius: 0.6, segments: 5 }), { scale: [1.2, 0.8, 1] }]), { creaseAngle: 0 }),
  terrace: () =>
    join(
      [block(9, 0.5, 7)],
      ...times(7, (at): Piece => [block(1.3, at % 2 ? 0.45 : 0.8, 0.5), { at: [(at - 3) * 1.3, 0.5, 3.25] }]),
    ),
  dais: () => turned(16, 1.9, 0, 1.9, 0.13, 1.5, 0.13, 1.5, 0.26, 0.8, 0.26, 0, 0.26),
  pedestal: () => turned(8, 0.42, 0, 0.42, 0.12, 0.24, 0.24, 0.2, 0.8, 0.4, 0.95, 0.4, 1.05, 0, 1.05),
  leaf: () =>
    join(
      [block(2.6, 3.5, 0.16), { color: '#b98a5c' }],
      ...[0.35, 2.3, 3].map((y): Piece => [block(2.6, 0.16, 0.22), { at: [0, y, 0], color: '#666' }]),
    ),
  grille: () =>
    join(
      ...times(
        9,
        (at): Piece => [turned(4, 0, 0, 0.045, 0.2, 0.045, 1.8, 0.045, 3.5), { at: [(at - 4) * 0.28, 0, 0] }],
      ),
      ...times(4, (at): Piece => [box({ size: [2.6, 0.07, 0.1] }), { at: [0, 0.5 + at * 0.8, 0] }]),
    ),
  cage: () =>
    join(
      ...around(16, [turned(4, 0.03, 0, 0.03, 1.2, 0.03, 2.4), { at: [0, 0, 1.25] }]),
      ...around(8, [rod(0.03, 1.6), { at: [0, 2.9, 0.62], turn: [-0.9, 0, 0] }]),
      ...[0.1, 2.4].map(
        (y): Piece => [torus({ radius: 1.25, tubeRadius: 0.06, segments: 16, tubeSegments: 4 }), { at: [0, y, 0] }],
      ),
      [rod(0.04, 5), { at: [0, 5.9, 0] }],
    ),
}
