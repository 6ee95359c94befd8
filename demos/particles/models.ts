import {
  box,
  cone,
  createGeometry,
  createGeometryBuilder,
  cylinder,
  type Geometry,
  plane,
  type Random,
  revolve,
  sphere,
} from 'colonnade'
import { createNoise, ramp } from './sprites.ts'

const SNOW = '#eef3ff'
const WOOD = '#4a3223'
const IRON = '#1c1d24'
const STONE = '#8b8a92'
const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
]

type Triple = [number, number, number]

/** A builder, with a short way to add a box. */
function createKit() {
  const builder = createGeometryBuilder()
  const put = (shape: Geometry, at: number[], color: string) => builder.push().translate(at).add(shape, { color }).pop()
  return { builder, put, block: (size: Triple, at: number[], color: string) => put(box({ size }), at, color) }
}

/** Drifts that rise away from the middle of the square. */
export function ground(): Geometry {
  const noise = createNoise(3)
  const flat = plane({ size: 2, segments: 48 })
  const positions = Float32Array.from(flat.positions)
  for (let start = 0; start < positions.length; start += 3) {
    // The cells are smallest in the middle.
    const [x, z] = [positions[start], positions[start + 2]].map((part) => part * 10 + part ** 5 * 60)
    positions.set([x, (noise(x * 0.7, z * 0.7) - 0.6) * (0.22 + 0.4 * ramp(4, 10, Math.hypot(x, z))), z], start)
  }
  return createGeometry({ positions, indices: flat.indices })
}

/** A timbered house with its gable towards +Z. Its lit panes are apart, to be drawn unlit. */
export function house(width: number, floors: number, color: string, random: Random) {
  const { builder, block } = createKit()
  const panes = createKit()
  const [height, depth, rise] = [floors * 2.1 + 0.3, 5, width / 2]
  const front = depth / 2
  block([width, height + 1, depth], [0, (height - 1) / 2, 0], color)
  builder
    .push()
    .translate([0, height, 0])
    .rotate(Math.PI / 4, Z)
  block([rise * Math.SQRT2, rise * Math.SQRT2, depth - 0.02], [0, 0, 0], color).pop()
  for (const side of [-1, 1]) {
    const slope = rise * Math.SQRT2 + 0.5
    builder
      .push()
      .translate([0, height + rise, 0])
      .rotate((-side * Math.PI) / 4, Z)
    block([slope, 0.16, depth + 0.6], [(side * slope) / 2, 0, 0], WOOD)
    block([slope + 0.3, 0.26, depth + 0.75 + side * 0.02], [(side * (slope - 0.36)) / 2, 0.2, 0], SNOW).pop()
    block([0.2, height, 0.2], [side * (width / 2 - 0.06), height / 2, front - 0.04], WOOD)
  }

  function addWindow(x: number, y: number): void {
    const glow = random.next() < 0.72 ? random.pick(['#ffb45a', '#ffc878', '#f59a48']) : '#141a2c'
    panes.block([0.62, 0.86, 0.1], [x, y, front + 0.02], glow)
    block([0.78, 1.02, 0.08], [x, y, front], WOOD)
    block([0.06, 0.9, 0.2], [x, y, front], WOOD)
    block([0.66, 0.06, 0.19], [x, y + 0.1, front], WOOD)
    block([0.9, 0.1, 0.34], [x, y - 0.52, front], SNOW)
  }
  for (let floor = 0; floor < floors; floor++) {
    block([width, 0.16, 0.1], [0, floor * 2.1 + 2.3, front], WOOD)
    for (const bay of [-1, 0, 1]) {
      if (floor === 0 && bay === 0) block([0.9, 2, 0.14], [0, 0.8, front], WOOD)
      else addWindow(bay * width * 0.29, floor * 2.1 + 1.3)
    }
  }
  addWindow(0, height + 0.75)
  const chimney = [width * 0.25, height + rise + 0.4, 0.8]
  block([0.55, 2, 0.55], [chimney[0], chimney[1] - 1, chimney[2]], '#6b4a42')
  block([0.7, 0.14, 0.7], chimney, SNOW)
  return { walls: builder.build(), panes: panes.builder.build(), chimney }
}

export function fir(): Geometry {
  const { builder, put } = createKit()
  put(cylinder({ radius: 0.14, height: 1.4, segments: 6 }), [0, 0.4, 0], WOOD)
  for (let tier = 0; tier < 5; tier++) {
    const [radius, y] = [1.35 - tier * 0.23, 1.4 + tier * 0.68]
    builder.rotate(0.4, Y)
    put(cone({ radius, height: 1.3, segments: 9 }), [0, y, 0], '#1f4636')
    put(cone({ radius: radius * 0.86, height: 1.05, segments: 9 }), [0, y + 0.18, 0], SNOW)
  }
  return builder.build()
}

/** Its lantern is 3 metres up. */
export function lampPost(): Geometry {
  const { builder, put } = createKit()
  put(cylinder({ radius: 0.13, topRadius: 0.07, height: 0.9, segments: 8 }), [0, 0.25, 0], IRON)
  put(cylinder({ radius: 0.045, height: 2.8, segments: 6 }), [0, 1.4, 0], IRON)
  put(cone({ radius: 0.29, height: 0.2, segments: 6 }), [0, 3.3, 0], IRON)
  put(cone({ radius: 0.24, height: 0.18, segments: 6 }), [0, 3.35, 0], SNOW)
  return builder.build()
}

/** A ring of stones, logs that lean together, and trunks to sit on. */
export function hearth(random: Random): Geometry {
  const { builder, put } = createKit()
  put(cylinder({ radius: 0.9, height: 0.2, segments: 14 }), [0, -0.04, 0], '#17110f')
  for (let stone = 0; stone < 13; stone++) {
    builder
      .push()
      .rotate((stone / 13) * 2 * Math.PI, Y)
      .translate([0, 0.06, 0.95])
      .rotate(random.range(0, 3), [1, 1, 0])
    builder
      .scale([1.2, 0.85, 1])
      .add(sphere({ radius: random.range(0.17, 0.24), segments: 6 }), { color: '#5a5658' })
      .pop()
  }
  for (let log = 0; log < 7; log++) {
    builder
      .push()
      .rotate(log * 0.9, Y)
      .translate([0, 0.3, 0.36])
      .rotate(-0.85, X)
    builder.add(cylinder({ radius: 0.075, height: 1, segments: 6 }), { color: '#24150e' }).pop()
  }
  for (const bearing of [-1.15, -2.6, 1.9]) {
    builder
      .push()
      .rotate(bearing, Y)
      .translate([0, 0.16, 2.1])
      .rotate(Math.PI / 2, Z)
    put(cylinder({ radius: 0.24, height: 1.7, segments: 9 }), [0, 0, 0], '#6a4730').pop()
  }
  return builder.build()
}

/** A basin with a radius of 2 metres, about a bowl whose spout is 1.9 metres up. */
export function fountain(): Geometry {
  const { builder, put } = createKit()
  const turned = (...profile: [number, number][]) => revolve({ profile, segments: 20 })
  put(
    turned([2.2, -0.3], [2.2, 0.12], [2.05, 0.16], [2.05, 0.48], [2.15, 0.52], [2.15, 0.6], [1.8, 0.6], [1.8, 0.2]),
    [0, 0, 0],
    STONE,
  )
  put(turned([2.17, 0.6], [2.12, 0.68], [2, 0.71], [1.9, 0.68], [1.86, 0.6]), [0, 0, 0], SNOW)
  put(
    turned(
      [0.45, 0.2],
      [0.4, 0.55],
      [0.18, 0.7],
      [0.26, 0.95],
      [0.15, 1.2],
      [0.55, 1.35],
      [0.75, 1.55],
      [0.68, 1.55],
      [0.16, 1.45],
      [0.07, 1.9],
      [0, 1.9],
    ),
    [0, 0, 0],
    STONE,
  )
  return builder.build()
}
