import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as N from '../../systems/terrain/index.ts'
import { expectError } from '../support/errors.ts'
import { between, expectClose } from '../support/poses.ts'
import stored from './graph-v1.json'

const { compileNoise, constant, perlin } = N
const noise = compileNoise(stored.graph)
const grid = (width, height, valueAt) =>
  Array.from({ length: width * height }, (_, at) => valueAt(at % width, Math.floor(at / width)))

describe('fills', () => {
  const side = fc.integer({ min: 1, max: 24 })
  const span = fc.tuple(between(-9, 9), between(-9, 9))
  const along = ([from, to], index, count) => from + ((to - from) * index) / count
  const check = (property) => fc.assert(fc.property(side, side, span, span, property), { seed: 2, numRuns: 15 })
  /** Also checks that nothing is written past the end. */
  function expectFill(method, region, expected) {
    const out = new Float32Array(expected.length + 1).fill(7)
    expect([...noise[method](out, region)]).toEqual([...expected, 7])
  }

  test('a plane is `at` to the bit', () =>
    check((width, height, x, z) => {
      const expected = grid(width, height, (i, j) => noise.at(along(x, i, width), 2.5, along(z, j, height)))
      expectFill('fillPlane', { width, height, x, z, y: 2.5 }, expected)
    }))

  test('so is a volume', () =>
    check((width, height, x, y) => {
      const slice = (z) => grid(width, height, (i, j) => noise.at(along(x, i, width), along(y, j, height), z))
      expectFill('fillVolume', { width, height, depth: 2, x, y, z: [3, 5] }, [...slice(3), ...slice(4)])
    }))

  test('so are a cylinder and a sphere', () =>
    check((width, height, angle, y) => {
      const ring = (i, radius, level) =>
        noise.at(Math.cos(along(angle, i, width)) * radius, level, Math.sin(along(angle, i, width)) * radius)
      expectFill(
        'fillCylinder',
        { width, height, angle, y },
        grid(width, height, (i, j) => ring(i, 1, along(y, j, height))),
      )
      const onSphere = (i, j) => ring(i, Math.cos(along(y, j, height)), Math.sin(along(y, j, height)))
      expectFill('fillSphere', { width, height, longitude: angle, latitude: y }, grid(width, height, onSphere))
    }))

  test('so is a list of points', () => {
    const points = Array.from({ length: 515 }, (_, index) => [index / 7, -index / 3, Math.sin(index)])
    expectFill(
      'fillPoints',
      points.flat(),
      points.map((point) => noise.at(...point)),
    )
    expectFill('fillPoints', [], [])
  })

  test('a seamless plane steps no more across its edges than inside', () => {
    const stepsOf = (seamless) => {
      const region = { width: 64, height: 64, x: [0.3, 2.6], y: 0.4, z: [0.2, 2.7], seamless }
      const values = compileNoise(perlin({ octaves: 1 })).fillPlane(new Float32Array(64 * 64), region)
      const stepFrom = (line) =>
        Math.max(
          ...grid(64, 1, (i) =>
            Math.max(
              Math.abs(values[i * 64 + line] - values[i * 64 + ((line + 1) % 64)]),
              Math.abs(values[line * 64 + i] - values[((line + 1) % 64) * 64 + i]),
            ),
          ),
        )
      return stepFrom(63) / Math.max(...grid(63, 1, stepFrom))
    }
    expect(stepsOf(true)).toBeLessThan(1.1)
    expect(stepsOf(false)).toBeGreaterThan(3)
  })

  test.each([
    [() => noise.fillPlane(new Float32Array(3), { width: 2, height: 2 }), 'of 4 values; got one of 3'],
    [() => noise.fillPlane([], { width: 2, height: 2 }), 'Float32Array'],
    [() => noise.fillPlane(new Float32Array(4), { width: 2 }), '"height"'],
    [
      () => noise.fillSphere(new Float32Array(4), { width: 2, height: 2, latitude: [0] }),
      '"latitude" must be [from, to]',
    ],
    [() => noise.fillVolume(new Float32Array(4), { width: 2, height: 2, dept: 1 }), '"depth"'],
    [() => noise.fillPoints(new Float32Array(4), [1, 2]), 'x, y, z'],
  ])('bad arguments are refused (%#)', (fill, words) => expectError(fill, 'INVALID_ARGUMENT', words))
})

describe("a user's module", () => {
  test('gets its fields, the point and its inputs, and may sample other noise', () => {
    const wide = N.add(
      ...Array.from({ length: 256 }, (_, index) => N.scaleBias(constant(index), 0, index === 9 ? 100 : 0)),
    )
    const weigh = N.defineNoiseModule(
      'weigh',
      ({ by }) =>
        (x, _, z, [a, b]) =>
          a * by + b + x * z + compileNoise(wide).at(9, 9, 9),
    )
    const graph = N.invert(weigh({ by: 10, source: constant(1), sources: [constant(2)] }))
    const compiled = compileNoise(structuredClone(graph), { modules: [weigh] })
    expect([...compiled.fillPoints(new Float32Array(2), [3, 0, 4, 5, 0, 6])]).toEqual([-124, -142])
  })

  test('that is shared runs once for each point, also after a trip through JSON', () => {
    let calls = 0
    const counted = N.defineNoiseModule('counted', () => (x) => x + 0 * calls++)
    const shared = N.abs(counted({}))
    const graph = N.add(shared, N.cache(shared), N.translatePoint(shared, [1, 0, 0]))
    for (const each of [graph, JSON.parse(JSON.stringify(graph))]) {
      calls = 0
      expectClose(compileNoise(each, { modules: [counted] }).fillPoints(new Float32Array(1), [2, 0, 0]), [7])
      expect(calls).toBe(2)
    }
  })

  test('can refuse its fields, cannot take a built-in name, and may throw without harm', () => {
    const picky = N.defineNoiseModule('picky', ({ size }) => {
      if (size < 0) throw new Error('"size" is negative.')
      return () => expect.unreachable('boom')
    })
    expectError(
      () => compileNoise(N.abs(picky({ size: -1 })), { modules: [picky] }),
      'INVALID_NOISE',
      'graph.source',
      'negative',
    )
    expectError(() => N.defineNoiseModule('perlin', () => () => 0), 'INVALID_ARGUMENT', 'built-in')
    expect(() => compileNoise(picky({ size: 1 }), { modules: [picky] }).at(0, 0, 0)).toThrow('boom')
    expect(noise.at(50_000.25, -3, -777.7)).toBe(stored.far)
  })
})

const loop = N.abs(constant(1))
loop.source = N.invert(loop)
const FOUR = [
  [0, 0],
  [1, 1],
  [2, 2],
  [3, 3],
]

test.each([
  [{ type: 'abs' }, 'graph.sources[1]: "source" is missing'],
  [{ type: 'add', sources: [perlin(), null] }, 'graph.sources[1].sources[1] must be a module'],
  [{ type: 'blend', sources: [perlin()], control: perlin() }, 'a list of 2 modules; got 1'],
  [N.abs({ type: 'perlim' }), 'graph.sources[1].source has the unknown type "perlim". Did you mean "perlin"?'],
  [{ type: 'toString' }, 'unknown type'],
  [loop, 'graph.sources[1].source.source is graph.sources[1] again'],
  [N.clamp(perlin(), 1, -1), 'graph.sources[1]: "lower" (1) is above "upper" (-1)'],
  [N.select(perlin(), perlin(), perlin(), { lower: 2 }), '"lower" (2) is above'],
  [N.curve(perlin(), FOUR.slice(1)), '4 to 256 points; got 3'],
  [N.curve(perlin(), [...FOUR, [1, 5]]), 'two points have the input 1'],
  [N.curve(perlin(), [...FOUR, [4]]), 'points[4] must be [input, output]'],
  [N.terrace(perlin(), [1]), '2 to 256 points'],
  [perlin({ octave: 2 }), 'no field "octave". Did you mean "octaves"?'],
  [perlin({ octaves: 31 }), 'from 1 to 30'],
  [perlin({ frequency: '2' }), '"frequency" must be a finite number; got "2"'],
  [perlin({ frequency: null }), 'got null'],
  [perlin({ quality: 'good' }), '"fast" or "standard" or "best"'],
  [N.scalePoint(perlin(), [1, Number.NaN, 1]), '[x, y, z]'],
  [{ ...perlin(), version: 2 }, 'the version 2'],
])('a bad graph is refused with its path (%#)', (graph, words) => {
  expectError(() => compileNoise(N.add(perlin(), graph)), 'INVALID_NOISE', words)
})

test('sharing makes a huge graph small, and one that cannot be made small is refused', () => {
  const nest = (levels, wrap) => Array.from({ length: levels }).reduce(wrap, constant(1))
  expect(compileNoise(nest(60, (below) => N.add(below, below))).at(0, 0, 0)).toBe(2 ** 60)
  const forked = nest(60, (below, _, level) => N.add(below, N.translatePoint(below, [level + 1, 0, 0])))
  expectError(() => compileNoise(forked), 'LIMIT_EXCEEDED', '4096 steps')
  expectError(() => compileNoise(nest(100_000, (below) => N.abs(below))), 'LIMIT_EXCEEDED', '128 deep')
})
