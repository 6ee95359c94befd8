import {
  box,
  type ColorInput,
  cone,
  createGeometryBuilder,
  createRandom,
  cylinder,
  type Geometry,
  type GeometryBuilder,
  sphere,
  toColor,
  type Vec3,
} from 'colonnade'
import { mix } from '../../shared/shapes.ts'
import { FOLD, HAYSTACKS } from '../land/glen.ts'

const [DARK_STONE, PALE_STONE] = ['#77747c', '#bdb4a4'].map((color) => toColor(color))
const [TIMBER, THATCH, HAY, RED] = ['#6b4a32', '#a8823f', '#e8c35c', '#d8392b']
const UP: Vec3 = [0, 1, 0]
const STONES_IN_COURSE = 56

/** The height of the fire above the fold's floor. */
export const BRAZIER = 2.5

function put(builder: GeometryBuilder, shape: Geometry, at: Vec3, color: ColorInput): void {
  builder.push().translate(at).add(shape, { color }).pop()
}

/** A ring of dry stone, with pennants at the gate, hay within, and a cairn for the beacon. */
export function fold(): Geometry {
  const random = createRandom(4)
  const builder = createGeometryBuilder()
  const stone = () => mix(DARK_STONE, PALE_STONE, random.next())
  const arc = (2 * Math.PI - 2 * FOLD.gate) / STONES_IN_COURSE
  for (const course of [0, 1]) {
    for (let index = course / 2; index <= STONES_IN_COURSE; index++) {
      const size: Vec3 = [arc * FOLD.radius, random.range(0.55, 0.75), random.range(0.8, 1) - course * 0.25]
      builder
        .push()
        .rotate(FOLD.gate + index * arc, UP)
        .translate([0, 0.25 + course * 0.55, FOLD.radius])
      builder.rotate(random.range(-0.12, 0.12), [0.5, 1, 0.7]).add(box({ size }), { color: stone() }).pop()
    }
  }
  for (const side of [-1, 1]) {
    builder
      .push()
      .rotate(side * FOLD.gate, UP)
      .translate([0, 0, FOLD.radius])
    put(builder, cylinder({ radius: 0.95, topRadius: 0.7, height: 2, segments: 5 }), [0, 1, 0], stone())
    put(builder, box({ size: [0.16, 4, 0.16] }), [0, 4, 0], TIMBER)
    builder
      .translate([1.1, 5.4, 0])
      .rotate(-Math.PI / 2, [0, 0, 1])
      .scale([1, 1, 0.1])
    builder.add(cone({ radius: 0.55, height: 2.2, segments: 4 }), { color: RED }).pop()
  }
  for (const { x, z } of HAYSTACKS) {
    put(builder, cone({ radius: 1.5, height: 1.2, segments: 7 }), [x, 1.9, z], HAY)
    put(builder, cylinder({ radius: 1.3, topRadius: 1.45, height: 1.3, segments: 7 }), [x, 0.65, z], HAY)
  }
  put(builder, cylinder({ radius: 1.3, topRadius: 0.6, height: 2, segments: 6 }), [0, 1, 0], stone())
  put(builder, cylinder({ radius: 0.45, topRadius: 0.95, height: 0.5, segments: 6 }), [0, BRAZIER - 0.25, 0], '#332b2b')
  shepherd(builder.translate([7.4, 0, 13.6]))
  return builder.build()
}

function shepherd(builder: GeometryBuilder): void {
  put(builder, cylinder({ radius: 0.55, topRadius: 0.28, height: 1.7, segments: 6 }), [0, 0.85, 0], '#2f5d6b')
  put(builder, cylinder({ radius: 0.42, topRadius: 0.2, height: 0.35, segments: 6 }), [0, 1.65, 0], RED)
  put(builder, sphere({ radius: 0.25, segments: 6 }), [0, 2, 0], '#e8b48f')
  put(builder, cone({ radius: 0.42, height: 0.25, segments: 6 }), [0, 2.26, 0], '#3a3340')
  put(builder, box({ size: [0.07, 2.5, 0.07] }), [0.65, 1.25, 0.2], TIMBER)
  put(builder, box({ size: [0.3, 0.07, 0.07] }), [0.77, 2.5, 0.2], TIMBER)
}

/** Whitewash and thatch. Its windows are so bright that they glow in the least light. */
export function bothy(): Geometry {
  const builder = createGeometryBuilder()
  put(builder, box({ size: [7.4, 4, 4.4] }), [0, 0.8, 0], '#f2ece0')
  put(builder, box({ size: [0.9, 3, 1.1] }), [3.1, 4.2, 0], DARK_STONE)
  put(builder, box({ size: [1.1, 2.6, 0.2] }), [0, 0.9, 2.2], RED)
  for (const x of [-2.2, 2.2]) put(builder, box({ size: [0.9, 0.9, 4.5] }), [x, 1.6, 0], [9, 3.6, 0.5])
  builder
    .translate([0, 3.5, 0])
    .scale([1, 0.5, 1])
    .rotate(Math.PI / 2, [0, 0, 1])
    .rotate(-Math.PI / 2, UP)
  return builder.add(cylinder({ radius: 3.2, height: 8, segments: 3 }), { color: THATCH }).build()
}
