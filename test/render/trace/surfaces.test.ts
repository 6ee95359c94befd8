import { describe, expect, test } from 'vitest'
import type { TraceImage } from '../../../render/trace/scene.ts'
import {
  beam,
  CUBE,
  expectNear,
  GLASS,
  imageOf,
  type Lamp,
  mapOf,
  QUAD,
  type Setting,
  see,
  type Thing,
  type Triple,
  tracerOf,
} from './scenes.ts'

const DOWN = beam([0, 5, 0])

describe.each(['path', 'ray'] as const)('by %s', (mode) => {
  const look = (things: Thing[], setting: Setting = {}, view = DOWN) => see(tracerOf(things, setting), view, { mode })
  const above = (x: number, z = 0) => beam([x, 5, z], [x, 0, z])

  test("a slab of glass shifts a ray by Snell's law, and dims it by Fresnel's", () => {
    const inside = Math.asin(Math.SQRT1_2 / 1.5)
    const slab: Thing = { shape: CUBE, ...GLASS, at: [0, -1, 0], size: [20, 1, 20] }
    const spot = (x: number): Thing => ({ at: [x, -3, 0], size: [0.01, 1, 1], lit: false })
    expectNear(look([slab, spot(2 * Math.tan(inside) + 1)], {}, beam([-1, 1, 0]))[0], 0.9498 ** 2, 0.015)
    expect(look([slab, spot(3)], {}, beam([-1, 1, 0]))[0]).toBe(0)
    expectNear(look([{ ...slab, hasVolume: false }, spot(3)], {}, beam([-1, 1, 0]))[0], 0.958)
  })

  test('glass absorbs by the Beer-Lambert law', () => {
    const slab: Thing = {
      shape: CUBE,
      ...GLASS,
      ior: 1,
      size: [9, 1.5, 9],
      attenuationColor: [0.5, 0.9, 1],
      attenuationDistance: 2,
    }
    const [red, green, blue] = look([slab], { ambient: [1, 1, 1] })
    expectNear(red, 0.5 ** 1.5)
    expectNear(green, 0.9 ** 1.5)
    expectNear(blue, 1)
  })

  test('a mirror shows what is at the same angle, in its own colour', () => {
    const mirror: Thing = { metallic: 1, roughness: 0, color: [1, 0.5, 0, 1] }
    const [red, green] = look(
      [mirror, { at: [1, 2, 0], turn: [180, 0, 0], size: [0.2, 1, 0.2], lit: false }],
      {},
      beam([-1, 2, 0]),
    )
    expectNear(red, 1)
    expectNear(green, 0.5)
  })

  test('a coat reflects four percent, and takes that from what is below', () => {
    const [red, green] = look([{ color: [0, 0, 0, 1], emissive: [0, 1, 0], clearcoat: 1 }], { ambient: [1, 0, 0] })
    expectNear(red, 0.04, 0.02)
    expectNear(green, 0.96)
  })

  test('colours of the material, the instance, the vertices and the map multiply', () => {
    const shape = { ...QUAD, colors: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1) }
    const images = [imageOf(1, Uint8Array.of(188, 0, 0, 255), { isSrgb: true })]
    const thing: Thing = {
      shape,
      lit: false,
      color: [0.5, 1, 1, 1],
      tint: [0.4, 1, 1, 1],
      maps: { colorMap: mapOf(0) },
    }
    expectNear(look([thing], { images }, above(0.5))[0], 0.5 * 0.4 * 0.75 * 0.503)
  })

  test('maps are filtered, transformed and wrapped', () => {
    const texels = Float32Array.from({ length: 16 }, (_, at) => 1 + (at >> 2))
    const read = (u: number, v: number, rest: Partial<TraceImage>) =>
      look([{ lit: false, maps: { colorMap: mapOf(0, [0, 1, 2, 0, u - 1, v - 0.5]) } }], {
        images: [imageOf(2, texels, rest)],
      })[0]
    expectNear(read(0.25, 0.75, {}), 3)
    expectNear(read(0.5, 0.375, { isNearest: false }), 2)
    expectNear(read(-0.25, 0.25, {}), 2)
    expectNear(read(-0.25, 1.25, { wrap: ['mirror', 'mirror'] }), 3)
    expectNear(read(-5.25, 7.25, { wrap: ['clamp', 'clamp'] }), 3)
  })

  test('a normal map tilts towards greater u and lesser v, with or without tangents, and mirrored', () => {
    const images = [imageOf(1, Float32Array.of(0.74, 0.68, 0.9, 1))]
    const tangents = Float32Array.from({ length: 16 }, (_, at) => [1, 0, 0, 1][at & 3])
    for (const shape of [QUAD, { ...QUAD, tangents }]) {
      for (const sign of [1, -1]) {
        const lamps: Lamp[] = [{ kind: 'directional', power: Math.PI, forward: [-0.48 * sign, -0.8, 0.36] }]
        expectNear(look([{ shape, size: [sign, 1, 1], maps: { normalMap: mapOf(0) } }], { images, lamps })[0], 1)
      }
    }
  })

  test('alpha cuts holes, and blends', () => {
    const images = [imageOf(2, Uint8Array.of(255, 255, 255, 64, 255, 255, 255, 191))]
    const sheet: Thing = { lit: false, maps: { colorMap: mapOf(0) } }
    expect(look([{ ...sheet, alpha: 'test' }], { images }, above(-0.5))[0]).toBe(0)
    expect(look([{ ...sheet, alpha: 'test' }], { images }, above(0.5))[0]).toBe(1)
    expectNear(look([{ ...sheet, alpha: 'blend' }], { images }, above(-0.5))[0], 64 / 255)
  })

  test('the camera sees through the back of a single-sided surface', () => {
    const below = beam([0, -5, 0])
    for (const size of [
      [1, 1, 1],
      [-1, 1, 1],
    ] as Triple[]) {
      expect(look([{ lit: false, size }])[0]).toBe(1)
      expect(look([{ lit: false, size }], {}, below)[0]).toBe(0)
      expect(look([{ lit: false, size, doubleSided: true }], {}, below)[0]).toBe(1)
    }
  })

  test.each([
    [1, 0.625],
    [2, Math.exp(-1.5)],
    [3, Math.exp(-2.25)],
  ])('fog of kind %i veils what is seen', (fog, clearness) => {
    const [red, green] = look([{ lit: false, color: [1, 0, 0, 1] }], {
      fog,
      fogColor: [0, 1, 0],
      fogShape: [2, 10, 0.3],
    })
    expectNear(red, clearness)
    expectNear(green, 1 - clearness)
  })

  test('an edge is anti-aliased', () => {
    expectNear(look([{ lit: false }], {}, beam([1.05, 5, 0], [1.05, 0, 0], 0.1))[0], 0.25)
  })
})
