import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { createRandom } from '../../index.ts'
import * as N from '../../systems/terrain/index.ts'
import { CORPUS, HAS_CORPUS } from '../assets/corpus.ts'
import { between, expectClose } from '../support/poses.ts'

const valueAt = (graph, x = 0, y = 0, z = 0) => N.compileNoise(graph).at(x, y, z)
const { constant } = N
const coordinate = N.defineNoiseModule(
  'coordinate',
  ({ axis }) =>
    (...point) =>
      point[axis],
)
const pointSeenBy = (transform, point) =>
  [0, 1, 2].map((axis) => N.compileNoise(transform(coordinate({ axis })), { modules: [coordinate] }).at(...point))

const random = createRandom(4)
const POINTS = Float32Array.from({ length: 150_000 }, () => random.range(-200, 200))
const sample = (graph, points = POINTS) => N.compileNoise(graph).fillPoints(new Float32Array(points.length / 3), points)
const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length
function statisticsOf(values) {
  const mean = meanOf(values)
  return { mean, deviation: Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2))) }
}
function correlationOf(a, b) {
  const [first, second] = [statisticsOf(a), statisticsOf(b)]
  return meanOf(a.map((value, at) => (value - first.mean) * (b[at] - second.mean))) / first.deviation / second.deviation
}
const shifted = (offset) => POINTS.map((value, at) => value + offset[at % 3])

test.skipIf(!HAS_CORPUS)("every module gives libnoise's values", () => {
  const { points, cases } = JSON.parse(readFileSync(join(CORPUS, '../reference/noise.json'), 'utf8'))
  expect(cases.length).toBeGreaterThan(20)
  for (const { graph, values } of cases) {
    const noise = N.compileNoise(graph)
    const errors = points.map((point, index) => Math.abs(noise.at(...point) - values[index]))
    expect(Math.max(...errors), JSON.stringify(graph)).toBeLessThan(1e-4)
  }
})

describe('gradient noise', () => {
  // Measured on libnoise 1.0 at its defaults. It has no simplex noise, which is scaled to stand in for perlin.
  test.each([
    ['perlin', -0.001, 0.452],
    ['billow', -0.218, 0.526],
    ['ridgedMulti', 0.076, 0.542],
    ['simplex', 0, 0.452],
  ])('%s has a mean of %f and a deviation of %f', (type, mean, deviation) => {
    const found = statisticsOf(sample({ type }))
    expect(Math.abs(found.mean - mean)).toBeLessThan(0.05)
    expect(Math.abs(found.deviation - deviation)).toBeLessThan(0.05)
  })

  test.each([
    N.perlin({ octaves: 1 }),
    N.perlin({ octaves: 1, quality: 'fast' }),
    N.perlin({ octaves: 1, quality: 'best' }),
    N.simplex({ octaves: 1 }),
  ])('%o is continuous, and unrelated two cells away, mirrored or under another seed', (graph) => {
    const here = sample(graph)
    expect(
      Math.max(...sample(graph, shifted([0.002, 0.002, 0.002])).map((value, at) => Math.abs(value - here[at]))),
    ).toBeLessThan(0.06)
    const others = [
      [2, 0, 0],
      [0, 2, 0],
      [0, 0, 2],
      [2, -2, 0],
      [256, 0, 0],
    ].map((offset) => sample(graph, shifted(offset)))
    others.push(
      sample({ ...graph, seed: 1 }),
      sample(
        graph,
        POINTS.map((value) => -value),
      ),
    )
    for (const other of others) expect(Math.abs(correlationOf(here, other))).toBeLessThan(0.02)
  })

  test('it has no grain along any one axis', () => {
    const graph = N.perlin({ octaves: 1 })
    const [x, y, z] = [
      [0.3, 0, 0],
      [0, 0.3, 0],
      [0, 0, 0.3],
    ].map((offset) => correlationOf(sample(graph), sample(graph, shifted(offset))))
    expectClose([y, z], [x, x], 0.02)
  })

  test('frequency scales space, and each octave adds its share of the variance', () => {
    expect(valueAt(N.perlin({ frequency: 4 }), 0.3, 0.1, 0.7)).toBe(valueAt(N.perlin(), 1.2, 0.4, 2.8))
    const deviationOf = (options) => statisticsOf(sample(N.perlin(options))).deviation
    expect(deviationOf({ octaves: 3, persistence: 0.8, lacunarity: 2.3 }) / deviationOf({ octaves: 1 })).toBeCloseTo(
      Math.hypot(1, 0.8, 0.64),
      1,
    )
  })
})

test('voronoi has flat cells of even values, and a distance that never jumps', () => {
  const cells = sample(N.voronoi({ displacement: 2 }))
  expectClose(Object.values(statisticsOf(cells)), [0, 2 / Math.sqrt(3)], 0.02)
  const nudged = shifted([0.01, 0, 0])
  expect(
    meanOf(sample(N.voronoi({ displacement: 2 }), nudged).map((value, at) => +(value === cells[at]))),
  ).toBeGreaterThan(0.97)

  const graph = N.voronoi({ displacement: 0, distance: true })
  const here = sample(graph)
  expect(Math.min(...here)).toBeCloseTo(-1, 1)
  const steepest = Math.max(...sample(graph, nudged).map((value, at) => Math.abs(value - here[at]) / 0.01))
  expect(steepest).toBeCloseTo(Math.sqrt(3), 1)
})

test.each([
  [N.checkerboard(), [-0.5, 0.5, 0.5], -1],
  [N.checkerboard(), [-0.5, 1.5, 0.5], 1],
  [N.spheres({ frequency: 0.25 }), [3, 4, 0], 0],
  [N.cylinders({ frequency: 0.5 }), [3, 99, 4], -1],
  [N.abs(constant(-3)), [], 3],
  [N.invert(constant(3)), [], -3],
  [N.clamp(constant(3), 0, 2), [], 2],
  [N.scaleBias(constant(3), 2, 1), [], 7],
  [N.exponent(constant(0), 2), [], -0.5],
  [N.terrace(constant(0.5), [2, 0, 1]), [], 0.25],
  [N.terrace(constant(0.5), [2, 0, 1], { invert: true }), [], 0.75],
  [N.terrace(constant(9), [2, 0, 1]), [], 2],
  [N.add(constant(1), constant(2), constant(4)), [], 7],
  [N.multiply(constant(3), constant(2)), [], 6],
  [N.min(constant(3), constant(2)), [], 2],
  [N.max(constant(3), constant(2)), [], 3],
  [N.blend(constant(4), constant(8), constant(0.5)), [], 7],
  [N.select(constant(4), constant(8), constant(1)), [], 8],
  [N.select(constant(4), constant(8), constant(1.01)), [], 4],
  [N.select(constant(4), constant(8), constant(1), { edgeFalloff: 0.5 }), [], 6],
  [N.select(constant(4), N.power(constant(-1), constant(0.5)), constant(5), { edgeFalloff: 0.5 }), [], 4],
  [N.cache(constant(4)), [], 4],
])('%j at %j is %f', (graph, point, expected) => expect(valueAt(graph, ...point)).toBeCloseTo(expected, 5))

test('a curve goes through its points, given in any order, and is level beyond them', () => {
  const points = [
    [0.5, -1],
    [-1, 2],
    [3, 0.25],
    [0, 7],
    [1, 1],
  ]
  const mapped = (input) => valueAt(N.curve(constant(input), points))
  for (const [input, output] of [...points, [-9, 2], [9, 0.25], [0.4999999, -1]])
    expect(mapped(input)).toBeCloseTo(output, 4)
})

test('power agrees with Math.pow', () => {
  const exponents = fc.oneof(between(-6, 6), fc.integer({ min: -5, max: 5 }))
  const property = (base, exponent) => {
    const expected = Math.fround(base) ** Math.fround(exponent)
    const found = valueAt(N.power(constant(base), constant(exponent)))
    if (Number.isFinite(expected) && expected !== 0) expect(found / expected).toBeCloseTo(1, 4)
    else expect(found).toBe(expected)
  }
  fc.assert(fc.property(fc.oneof(between(-50, 50), fc.constantFrom(0, 1, 1e-5)), exponents, property), {
    seed: 1,
    numRuns: 1000,
  })
})

test('transformers move the point at which their source is read', () => {
  const point = [1, 2, 3]
  expect(pointSeenBy((source) => N.translatePoint(source, [10, 20, 30]), point)).toEqual([11, 22, 33])
  expect(pointSeenBy((source) => N.scalePoint(source, [2, 3, 4]), point)).toEqual([2, 6, 12])
  expect(
    pointSeenBy((source) => N.displace(source, [constant(1), constant(0), coordinate({ axis: 1 })]), point),
  ).toEqual([2, 2, 5])
  expectClose(
    pointSeenBy((source) => N.rotatePoint(source, [90, 0, 0]), point),
    [1, -3, 2],
  )

  const movesOf = (power) =>
    pointSeenBy((source) => N.turbulence(source, { power }), point).map((moved, axis) => moved - point[axis])
  expect(new Set([0, ...movesOf(1)]).size).toBe(4)
  expectClose(
    movesOf(0.25),
    movesOf(1).map((move) => move / 4),
  )
})
