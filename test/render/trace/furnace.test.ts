import { describe, expect, test } from 'vitest'
import { ball, beam, CUBE, GLASS, imageOf, mapOf, see, type Thing, tracerOf } from './scenes.ts'

const BALL = ball()
const VIEW = beam([1, 2, 3], [0, 0, 0], 0.7)
const WHITE = { ambient: [1, 1, 1] }

const MATERIALS: Record<string, (roughness: number) => Thing> = {
  metal: () => ({ metallic: 1 }),
  dielectric: () => ({ ior: 1.5 }),
  'half metal': () => ({ ior: 1.5, metallic: 0.5 }),
  'solid glass': () => GLASS,
  'thin glass': () => ({ ...GLASS, hasVolume: false }),
  'milky glass': () => ({ ...GLASS, transmission: 0.8 }),
  coat: (roughness) => ({ ior: 1.5, clearcoat: 1, clearcoatRoughness: roughness }),
  blended: () => ({ alpha: 'blend', color: [1, 1, 1, 0.5], ior: 1.5 }),
}

describe.each(['path', 'ray'] as const)('a white ball vanishes in a white furnace, by %s', (mode) => {
  test.each(Object.keys(MATERIALS))('%s', (name) => {
    for (const roughness of [0, 0.2, 0.5, 1]) {
      const tracer = tracerOf([{ shape: BALL, ...MATERIALS[name](roughness), roughness }], WHITE)
      const [red] = see(tracer, VIEW, { mode, sampleCount: mode === 'path' ? 4096 : 256, bounces: 64 })
      expect(Math.abs(red - 1), `roughness ${roughness}`).toBeLessThan(0.01)
    }
  })
})

test('a closed room that glows and reflects half is twice as bright as it glows', () => {
  const room: Thing = {
    shape: CUBE,
    size: [1, 2, 3],
    doubleSided: true,
    emissive: [1, 1, 1],
    color: [0.5, 0.5, 0.5, 1],
  }
  const tracer = tracerOf([room])
  const view = beam([0, 0, 0], [1, 0.3, 0.2])
  expect(see(tracer, view, { sampleCount: 8192, bounces: 40 })[0]).toBeCloseTo(2, 1.5)
  expect(see(tracer, view, { sampleCount: 8192, bounces: 0 })[0]).toBeCloseTo(1.5, 1.7)
  expect(see(tracer, view, { sampleCount: 8192, bounces: 1 })[0]).toBeCloseTo(1.75, 1.7)
})

test('a normal map loses no light', () => {
  const images = [imageOf(1, Uint8Array.of(220, 128, 215, 255))]
  const maps = { normalMap: mapOf(0) }
  expect(see(tracerOf([{ maps }], { ...WHITE, images }), beam([0, 1, 0]))[0]).toBeCloseTo(1, 1.7)
})
