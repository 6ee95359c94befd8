import { vec3 } from 'gl-matrix'
import { describe, expect, test } from 'vitest'
import { beam, expectNear, imageOf, type Lamp, lightsOf, see, type Thing, tileOf, tracerOf } from './scenes.ts'

const FLOOR: Thing = { size: [50, 1, 50] }
const DOWN = beam([0, 0.1, 0])
const SUN: Lamp = { kind: 'directional', power: Math.PI }

const smoothstep = (from: number, to: number, value: number) => {
  const share = (value - from) / (to - from)
  return share * share * (3 - 2 * share)
}

/** From a point to a parallel rectangle that is centred above it. */
function formFactor(halfWidth: number, halfHeight: number, height: number): number {
  const term = (a: number, b: number) => (a / Math.hypot(a, height)) * Math.atan(b / Math.hypot(a, height))
  return (2 / Math.PI) * (term(halfWidth, halfHeight) + term(halfHeight, halfWidth))
}

describe.each(['path', 'ray'] as const)('direct light, by %s', (mode) => {
  const lit = (lamps: Lamp[], ...others: Thing[]) =>
    see(tracerOf([FLOOR, ...others], { lamps }), DOWN, { mode, bounces: 0 })[0]
  const lamp = { power: 25 * Math.PI, at: [3, 4, 0] } satisfies Partial<Lamp>

  test.each<[string, Lamp, number]>([
    ['a sun', { ...SUN, forward: [0.6, -0.8, 0] }, 0.8],
    ['a point', { kind: 'point', ...lamp }, 0.8],
    ['a point with a range', { kind: 'point', ...lamp, range: 6 }, 0.8 * (1 - (5 / 6) ** 4) ** 2],
    ['a point with its own falloff', { kind: 'point', ...lamp, attenuation: [1, 2, 0] }, (0.8 * 25) / 11],
    ['a round spot', { kind: 'roundSpot', ...lamp, shape: [0.7, 0.95] }, 0.8 * smoothstep(0.7, 0.95, 0.8)],
    [
      'a rectangular spot',
      { kind: 'rectangularSpot', ...lamp, shape: [0.9, 0.95, 0.6, 0.9] },
      0.8 * smoothstep(0.6, 0.9, 0.8),
    ],
    ['a rectangle', { kind: 'area', power: 3, at: [0, 1, 0], shape: [2, 0.5] }, 3 * formFactor(2, 0.5, 1)],
  ])('of %s follows the formula', (_, light, expected) => expectNear(lit([light]), expected))

  test('is stopped by what casts shadows, and dimmed by what is partly there', () => {
    const roof: Thing = { at: [0, 1, 0], color: [0, 0, 0, 0.25] }
    expect(lit([SUN], roof)).toBe(0)
    expectNear(lit([SUN], { ...roof, castsShadow: false }), 1)
    expectNear(lit([SUN], { ...roof, alpha: 'test' }), 1)
    expectNear(lit([SUN], { ...roof, alpha: 'blend' }), 0.75)
    expectNear(lit([SUN], { ...roof, color: [0.5, 0, 0, 1], transmission: 1, roughness: 0 }), 0.5)
  })

  test('of a thousand lamps adds up, from a few shadow rays', () => {
    const lamps = Array.from({ length: 1000 }, (_, index): Lamp => {
      return {
        kind: 'point',
        power: 1 + (index % 7),
        at: [(index % 40) - 17.3, 1 + (index % 3), index / 40 - 12],
        range: 15,
      }
    })
    const expected = lamps.reduce((sum, { power, at = [0, 0, 0] }) => {
      const distance = Math.hypot(...at)
      return sum + (power * at[1] * Math.max(1 - (distance / 15) ** 4, 0) ** 2) / distance ** 3 / Math.PI
    }, 0)
    const { light, rays } = tracerOf([FLOOR], { lamps }).traceTile(tileOf(DOWN, { mode }))
    expectNear(light[0] / 1024, expected)
    expect(rays / 1024).toBeLessThan(10)
  })

  test('makes the highlight of GGX', () => {
    const width = 0.3 ** 2
    const view = vec3.normalize([0, 0, 0], [-1, 2, 0.3])
    const halfway = vec3.normalize([0, 0, 0], vec3.add([0, 0, 0], view, [0.6, 0.8, 0]))
    const distribution = width ** 2 / Math.PI / (halfway[1] ** 2 * (width ** 2 - 1) + 1) ** 2
    const lambda = (cosine: number) => (Math.sqrt(1 + width ** 2 * (1 / cosine ** 2 - 1)) - 1) / 2
    const expected = distribution / (1 + lambda(view[1]) + lambda(0.8)) / (4 * view[1])
    const tracer = tracerOf([{ metallic: 1, roughness: 0.3 }], {
      lamps: [{ ...SUN, power: 1, forward: [-0.6, -0.8, 0] }],
    })
    // Bounces among the facets add about one percent.
    expectNear(see(tracer, beam([-1, 2, 0.3]), { mode, sampleCount: 4 })[0], expected * 1.01)
  })

  test('of a rectangle shows in a mirror at its full brightness', () => {
    const lamps: Lamp[] = [{ kind: 'area', power: 3, at: [0, 1, 0], shape: [1, 1] }]
    expectNear(see(tracerOf([{ metallic: 1, roughness: 0 }], { lamps }), DOWN, { mode })[0], 3)
  })
})

test('a direct light lights only the first surface, and an indirect one only later ones', () => {
  const tracer = tracerOf([{ color: [0.5, 0.5, 0.5, 1] }, { at: [0.5, 0, 0], turn: [0, 0, 90] }])
  const lit = (role: Lamp['role'], bounces: number) => {
    tracer.setLights(lightsOf([{ kind: 'point', power: Math.PI, at: [0, 1, 0], role }]))
    return see(tracer, DOWN, { bounces })[0]
  }
  expectNear(lit('direct', 4), 0.5)
  expect(lit('indirect', 0)).toBe(0)
  expect(lit('indirect', 4)).toBeGreaterThan(0.05)
  expectNear(lit('indirect', 4) + 0.5, lit('both', 4))
})

describe('an emissive surface', () => {
  const panel: Thing = {
    at: [0, 1, 0],
    turn: [180, 0, 0],
    size: [2, 1, 0.5],
    emissive: [3, 3, 3],
    color: [0, 0, 0, 0.5],
  }
  const lit = (...things: Thing[]) => see(tracerOf([FLOOR, ...things]), DOWN, { bounces: 0, sampleCount: 4096 })[0]
  const expected = 3 * formFactor(2, 0.5, 1)

  test('lights by its form factor', () => {
    expectNear(lit(panel), expected)
    expectNear(lit({ ...panel, size: [-2, 1, 0.5] }), expected)
    expectNear(lit({ ...panel, alpha: 'blend' }), expected / 2, 0.02)
    expectNear(lit({ ...panel, size: [0.01, 1, 0.01] }), 3 * formFactor(0.01, 0.01, 1))
  })

  test('lights the same in twenty pieces', () => {
    const pieces = Array.from(
      { length: 20 },
      (_, index): Thing => ({ ...panel, at: [index * 0.2 - 1.9, 1, 0], size: [0.1, 1, 0.5] }),
    )
    expectNear(lit(...pieces), expected)
  })

  test('shines from its back only if it is double-sided', () => {
    expect(lit({ ...panel, turn: [0, 0, 0] })).toBe(0)
    expectNear(lit({ ...panel, turn: [0, 0, 0], doubleSided: true }), expected)
  })

  test('is counted once through clear and rough panes', () => {
    const pane: Thing = { at: [0, 0.5, 0], size: [50, 1, 50], transmission: 1, roughness: 0, color: [0.5, 0.5, 0.5, 1] }
    const wide: Thing = { ...panel, size: [40, 1, 40] }
    expectNear(lit(wide, { ...pane, ior: 1.5, roughness: 0.2 }), lit(wide, { ...pane, ior: 1.5 }), 0.03)
    expectNear(lit({ ...panel, size: [0.1, 1, 0.1] }, pane), 1.5 * formFactor(0.1, 0.1, 1))
  })
})

describe('a sky', () => {
  const [width, height, column, row] = [64, 32, 48, 8]
  const texels = new Float32Array(width * height * 4).fill(0.2)
  texels.fill(1000.2, (row * width + column) * 4, (row * width + column + 1) * 4)
  const sky = imageOf(width, texels)
  const fromTop = ((row + 0.5) / height) * Math.PI
  const lux = (1000 * Math.sin(fromTop) * 2 * Math.PI ** 2) / (width * height)

  test.each([
    ['path', 0.01],
    ['ray', 0.06],
  ] as const)('with a small sun at +X lights by its cosine, by %s', (mode, tolerance) => {
    const lit = (thing: Thing, view = DOWN) => see(tracerOf([thing], { sky }), view, { mode, sampleCount: 4096 })[0]
    expectNear(lit(FLOOR), 0.2 + (lux * Math.cos(fromTop)) / Math.PI, tolerance)
    expectNear(lit({ turn: [0, 0, -90] }, beam([1, 0, 0])), 0.2 + (lux * Math.sin(fromTop)) / Math.PI, tolerance)
    expectNear(lit({ turn: [0, 0, 90] }, beam([-1, 0, 0])), 0.2, tolerance)
  })

  test('with a texel that is not finite still lights', () => {
    const broken = imageOf(width, new Float32Array(texels.length).fill(1).fill(Number.NaN, 0, 4))
    expectNear(see(tracerOf([FLOOR], { sky: broken }), DOWN, { mode: 'ray', sampleCount: 1 })[0], 1)
  })

  test('lights from behind a background', () => {
    const tracer = tracerOf([{ metallic: 1, roughness: 0 }], { sky, background: [7, 7, 7] })
    expectNear(see(tracer, beam([0, 1, 0], [0, 2, 0]))[0], 7)
    expectNear(see(tracer, DOWN)[0], 0.2)
  })
})
