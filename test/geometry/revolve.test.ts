import fc from 'fast-check'
import { expect, test } from 'vitest'
import { revolve } from '../../geometry/revolve.ts'
import { expectError } from '../support/errors.ts'
import { between, expectClose } from '../support/poses.ts'
import { areaOf, expectWatertight, unit, verticesOf, volumeOf } from './measure.ts'

const { PI, sin, cos, SQRT1_2 } = Math

const pairs = (...numbers) => numbers.flatMap((each, at) => (at % 2 ? [] : [[each, numbers[at + 1]]]))
const wall = pairs(1, 0, 1, 1)

/** Radial and y parts of the normals of each ring off the axis, in order. */
const ringNormals = (options) =>
  verticesOf(revolve({ segments: 4, ...options }))
    .filter(({ uv }) => uv[0] === 0.5)
    .flatMap(({ normal }) => [normal[2], normal[1]])

test("any loop sweeps the area and volume of Pappus' theorems, and is watertight", () => {
  const property = (reaches, creaseAngle) => {
    const loop = reaches.map((reach, at) => {
      const angle = (2 * PI * at) / reaches.length
      return [3 + reach * cos(angle), reach * sin(angle)]
    })
    const profile = [...loop, loop[0]]
    let [area, volume] = [0, 0]
    loop.forEach(([r, y], at) => {
      const [nextR, nextY] = profile[at + 1]
      area += PI * (r + nextR) * Math.hypot(nextR - r, nextY - y)
      volume += (PI * (r + nextR) * (r * nextY - nextR * y)) / 3
    })
    const geometry = revolve({ profile, creaseAngle, segments: 64 })
    expectClose([areaOf(geometry) / area, volumeOf(geometry) / volume], [1, 1], 0.002)
    expectWatertight(geometry)
  }
  fc.assert(fc.property(fc.array(between(0.5, 2), { minLength: 3 }), between(0, 3), property), { seed: 1, numRuns: 25 })
})

test('a corner is smooth up to the crease angle, and sharp past it or if its point is given twice', () => {
  const profile = pairs(1, 0, 2, 0, 2, 1)
  const sharp = [0, -1, 0, -1, 1, 0, 1, 0]
  expectClose(ringNormals({ profile }), sharp)
  expectClose(ringNormals({ profile, creaseAngle: PI / 2 }), [0, -1, SQRT1_2, -SQRT1_2, 1, 0])
  expectClose(ringNormals({ profile: pairs(1, 0, 2, 0, 2, 0, 2, 1), creaseAngle: PI }), sharp)
})

test('a profile that doubles back keeps the normal of each side', () => {
  expectClose(ringNormals({ profile: pairs(1, 0, 1, 1, 1, 0), creaseAngle: PI }), [1, 0, 1, 0, -1, 0, -1, 0])
})

test('given normals are used, at unit length', () => {
  expectClose(ringNormals({ profile: wall.with(0, [1, 0, 3, 4]) }), [0.6, 0.8, 1, 0])
})

test('a half circle from sines is a sphere, smooth and closed at its poles', () => {
  const profile = Array.from({ length: 17 }, (_, at) => [-sin(PI + (at * PI) / 16), -cos((at * PI) / 16)])
  const geometry = revolve({ profile })
  expectWatertight(geometry)
  for (const { position, normal } of verticesOf(geometry)) expectClose(normal, position)
})

test('a loop is smooth where it closes', () => {
  const circle = Array.from({ length: 17 }, (_, at) => [cos((at * PI) / 8), sin((at * PI) / 8)])
  expectClose(ringNormals({ profile: circle.map(([x, y]) => [2 + x, y]) }), circle.flat())
})

test('a run along the axis makes no triangles, and a waist on it is two poles', () => {
  expect(revolve({ profile: pairs(0, 0, 1, 0, 0, 1, 0, 0), segments: 5 }).indices.length).toBe(2 * 5 * 3)
  expectWatertight(revolve({ profile: pairs(0, 0, 1, 1, 0, 2, 1, 3, 0, 4), creaseAngle: PI }))
})

test('u runs through a partial sweep about +Z, and v by distance along the profile', () => {
  const vertices = verticesOf(revolve({ profile: pairs(1, 0, 1, 1, 1, 4), sweep: PI / 2, segments: 3 }))
  expect(vertices).toHaveLength(12)
  for (const { position, normal, uv } of vertices) {
    const [x, y, z] = position
    expectClose(uv, [0.5 + Math.atan2(x, z) / (PI / 2), 1 - y / 4])
    expectClose(normal, unit([x, 0, z]))
  }
})

test('equal calls share a recipe, and every option changes it', () => {
  const recipeOf = (options) => revolve({ profile: wall, ...options }).recipe
  expect(recipeOf({ profile: wall.map((point) => Float32Array.from(point)) })).toBe(recipeOf({}))
  const changes = [{}, { segments: 3 }, { sweep: 1 }, { creaseAngle: 1 }, { profile: wall.toReversed() }]
  expect(new Set(changes.map(recipeOf)).size).toBe(5)
})

test.each([
  [{ profile: undefined }, 'at least 2 points'],
  [{ profile: [[1, 0]] }, 'at least 2 points'],
  [{ profile: [1, 0, 1, 1] }, 'profile[0] must be [radius, y]'],
  [{ profile: pairs(1, 0, 1, Number.NaN) }, 'profile[1]'],
  [{ profile: pairs(1, 0, -1, 1) }, 'radius of profile[1]'],
  [{ profile: wall.with(1, [1, 1, 0, 0]) }, 'normal of profile[1]'],
  [{ profile: pairs(0, 0, 0, 1) }, 'no area'],
  [{ profile: pairs(1, 1, 1, 1) }, 'no area'],
  [{ segments: 2 }, '"segments"'],
  [{ sweep: 0 }, '"sweep"'],
  [{ creaseAngle: 30 }, 'radians'],
  [{ crease: 1 }, 'no option'],
])('revolve refuses %j', (options, words) => {
  expectError(() => revolve({ profile: wall, ...options }), 'INVALID_ARGUMENT', 'revolve', words)
})

test('a profile has a limit', () => {
  expectError(() => revolve({ profile: Array(2049).fill([1, 0]) }), 'LIMIT_EXCEEDED', '2048')
})
