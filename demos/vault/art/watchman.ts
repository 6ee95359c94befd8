import { box, capsule, cone, cylinder, type Geometry, sphere } from 'colonnade'
import { around, join, type Piece, turned } from './carving.ts'

const [STEEL, CLOTH, LEATHER, BRASS] = ['#aab0bc', '#a8242c', '#3a2a22', '#e0a848']

const limb = (radius: number, height: number) => capsule({ radius, height, segments: 6 })
const pair = (pieceAt: (side: number) => Piece) => [-1, 1].map(pieceAt)

/** A guard faces -Z. His legs and his lantern hang from their origins, so that they can swing. */
export const WATCHMAN: Record<string, () => Geometry> = {
  trunk: () =>
    join(
      [turned(10, 0.36, 0.55, 0.3, 0.8, 0.23, 1.05), { scale: [1, 1, 0.8], color: CLOTH }],
      [turned(10, 0.25, 0.98, 0.25, 1.08), { scale: [1, 1, 0.82], color: LEATHER }],
      [turned(10, 0.22, 1.05, 0.31, 1.32, 0.28, 1.5, 0.1, 1.6), { scale: [1, 1, 0.76], color: STEEL }],
      [box({ size: [0.2, 0.85, 0.04] }), { at: [0, 1, -0.25], turn: [0.05, 0, 0], color: BRASS }],
      [
        turned(6, 0.42, 0.4, 0.36, 1, 0.3, 1.5, 0, 1.58),
        { at: [0, 0, 0.2], turn: [-0.06, 0, 0], scale: [1, 1, 0.35], color: CLOTH },
      ],
      ...pair((side) => [
        sphere({ radius: 0.16, segments: 8 }),
        { at: [side * 0.34, 1.47, 0], scale: [1, 0.75, 1], color: STEEL },
      ]),
      // A kettle hat, with nothing to be seen below it but the eyes.
      [sphere({ radius: 0.14, segments: 8 }), { at: [0, 1.7, 0], color: '#141014' }],
      [turned(10, 0, 1.78, 0.29, 1.75, 0.16, 1.83, 0.13, 1.94, 0, 2.02), { color: STEEL }],
      [
        cone({ radius: 0.13, height: 0.34, segments: 5 }),
        { at: [0, 2.06, 0.1], turn: [0.8, 0, 0], scale: [0.35, 1, 1], color: CLOTH },
      ],
      // One arm holds the lantern out, and the other a halberd.
      [limb(0.075, 0.66), { at: [-0.33, 1.38, -0.27], turn: [1.35, 0, 0], color: CLOTH }],
      [limb(0.075, 0.56), { at: [0.4, 1.22, -0.1], turn: [0.45, 0, 0.12], color: CLOTH }],
      [cylinder({ radius: 0.022, height: 2.1, segments: 4 }), { at: [0.44, 1.25, -0.24], color: LEATHER }],
      [cone({ radius: 0.045, height: 0.4, segments: 4 }), { at: [0.44, 2.48, -0.24], color: STEEL }],
      [
        cone({ radius: 0.19, height: 0.3, segments: 4 }),
        { at: [0.56, 2.14, -0.24], turn: [0, 0, Math.PI / 2], scale: [1, 1, 0.12], color: STEEL },
      ],
    ),
  leg: () =>
    join(
      [limb(0.095, 0.86), { at: [0, -0.42, 0], color: LEATHER }],
      [box({ size: [0.15, 0.11, 0.3] }), { at: [0, -0.8, -0.06], color: LEATHER }],
    ),
  eyes: () => join(...pair((side) => [box({ size: [0.05, 0.025, 0.03] }), { at: [side * 0.055, 1.705, -0.13] }])),
  lamp: () =>
    join(
      [cylinder({ radius: 0.085, height: 0.2, segments: 6 }), { at: [0, -0.22, 0] }],
      [turned(6, 0, -0.12, 0.12, -0.12, 0.02, -0.04, 0.01, 0.02), { color: '#201810' }],
      [cylinder({ radius: 0.11, height: 0.03, segments: 6 }), { at: [0, -0.33, 0], color: '#201810' }],
      ...around(3, [box({ size: [0.015, 0.2, 0.015] }), { at: [0, -0.22, 0.09], color: '#201810' }]),
    ),
}
