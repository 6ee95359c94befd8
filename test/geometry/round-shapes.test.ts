import { vec3 } from 'gl-matrix'
import { describe, expect, test } from 'vitest'
import { sphere } from '../../geometry/primitives.ts'
import { arrow, capsule, cone, cylinder, disc, lens, torus } from '../../geometry/round-shapes.ts'
import { expectError } from '../support/errors.ts'
import { expectClose } from '../support/poses.ts'
import { areaOf, expectWatertight, trianglesOf, unit, uvArea, verticesOf, volumeOf } from './measure.ts'

const { PI, hypot, sign } = Math

// Of a spherical cap of height h, on a circle of radius 1.
const capArea = (h) => PI * (1 + h * h)
const capVolume = (h) => (PI * h * (3 + h * h)) / 6

const lensOf = (top, bottom, thickness) => [
  lens,
  { radius: 1, bulge: [top, bottom], thickness },
  capArea(top) + capArea(bottom) + 2 * PI * thickness,
  capVolume(top) + capVolume(bottom) + PI * thickness,
]

// The last column is the volume, for shapes that are closed.
describe.each([
  [cylinder, { radius: 2, height: 3 }, 20 * PI, 12 * PI],
  [cylinder, { radius: 4, topRadius: 1, height: 4 }, 42 * PI, 28 * PI],
  [cylinder, { caps: false }, PI],
  [cone, { radius: 3, height: 4 }, 24 * PI, 12 * PI],
  [cone, { radius: 3, height: 4, caps: false }, 15 * PI],
  [capsule, { radius: 1, height: 5 }, 10 * PI, (13 / 3) * PI],
  [capsule, { radius: 1, height: 2 }, 4 * PI, (4 / 3) * PI],
  [disc, { radius: 2 }, 4 * PI],
  [disc, { radius: 2, holeRadius: 1, sweep: PI }, 1.5 * PI],
  [torus, { radius: 3, tubeRadius: 1, tubeSegments: 64 }, 12 * PI * PI, 6 * PI * PI],
  [torus, { radius: 3, tubeRadius: 1, tubeSegments: 64, sweep: 1 }, 6 * PI],
  [arrow, { length: 10, radius: 1, headRadius: 3, headLength: 4 }, 36 * PI, 18 * PI],
  lensOf(0.3, 0.5, 0.2),
  lensOf(-0.3, -0.2, 0.6),
  lensOf(0.6, -0.2, 0),
  lensOf(1, 0, 0),
  lensOf(2e-6, -2e-6, 1),
])('%o of %j', (make, options, area, volume) => {
  test('has the area and volume of its formula', () => {
    const fine = make({ ...options, segments: 64 })
    expect(areaOf(fine) / area).toBeCloseTo(1, 2)
    if (volume) expect(volumeOf(fine) / volume).toBeCloseTo(1, 2)
  })

  if (volume) {
    test('is watertight', () => {
      for (const segments of [3, 7, 16]) expectWatertight(make({ ...options, segments }))
    })
  }

  test('has no flat triangle or spare vertex, unit normals on the front, and an unmirrored texture', () => {
    const geometry = make(options)
    const isSound = ({ cross, normals, uvs }) =>
      uvArea(uvs) < 0 &&
      normals.every((normal) => Math.abs(vec3.length(normal) - 1) < 1e-6 && vec3.dot(normal, unit(cross)) > 0.98)
    expect(trianglesOf(geometry).filter((triangle) => !isSound(triangle))).toEqual([])
    expect(new Set(geometry.indices).size).toBe(geometry.vertexCount)
  })
})

test.each([
  [cylinder, [0.5, 0.5, 0.5]],
  [cone, [0.5, 0.5, 0.5]],
  [capsule, [0.25, 0.5, 0.25]],
  [disc, [0.5, 0, 0.5]],
  [torus, [0.5, 0.125, 0.5]],
  [arrow, [0.1, 0.1, 0.5]],
  [lens, [0.5, 0.125, 0.5]],
])('%o fits a unit box about the origin', (make, half) => {
  const { min, max } = make().bounds
  expectClose([...min, ...max], [...vec3.negate([], half), ...half])
})

test.each([
  ['sphere', sphere(), (position) => position],
  ['tube', cylinder({ caps: false }), ([x, , z]) => [x, 0, z]],
  ['cone', cone({ caps: false }), (_, [u]) => [-Math.sin(2 * PI * u), 0.5, -Math.cos(2 * PI * u)]],
  ['capsule', capsule(), ([x, y, z]) => [x, y - sign(y) * 0.25, z]],
  ['disc', disc(), () => [0, 1, 0]],
  ['torus', torus(), ([x, y, z]) => vec3.scaleAndAdd([], [x, y, z], [x, 0, z], -0.375 / hypot(x, z))],
  // Both faces lie on spheres of radius 5. The first half of the profile is the lower face.
  ['lens', lens({ radius: 3, bulge: 1, thickness: 0 }), ([x, y, z], [, v], up) => [x, y + 4 * sign(0.5 - v || up), z]],
])('the normals of a %s are the analytic ones', (_, geometry, normalAt) => {
  for (const { position, normal, uv } of verticesOf(geometry)) {
    expectClose(normal, unit(normalAt(position, uv, normal[1])))
  }
})

test('an arrow points along -Z', () => {
  const tip = verticesOf(arrow()).filter(({ position }) => position[2] === -0.5)
  expect(new Set(tip.map(({ position }) => hypot(position[0], position[1])))).toEqual(new Set([0]))
})

test('a texture lies on a disc as on a plane', () => {
  for (const { position, uv } of verticesOf(disc())) expectClose(uv, [position[0] + 0.5, position[2] + 0.5])
})

test('a concave lens is thick enough by default, and the first bulge is the top one', () => {
  const onAxis = verticesOf(lens({ bulge: [-0.2, 0] })).filter(({ position }) => position[0] === 0 && position[2] === 0)
  expectClose([...new Set(onAxis.map(({ position }) => position[1]))], [-0.125, -0.075])
})

test.each([
  [cylinder, { radius: 1, topRadius: 1, height: 2, caps: false }],
  [cone, { radius: 1, height: 2, caps: false }],
  [capsule, { radius: 0.1, height: 2 }],
  [disc, { radius: 1, holeRadius: 0.1, sweep: 1 }],
  [torus, { radius: 1, tubeRadius: 0.1, tubeSegments: 5, sweep: 1 }],
  [arrow, { length: 2, radius: 0.01, headRadius: 0.2, headLength: 0.1 }],
  [lens, { radius: 1, bulge: [0.1, 0.2], thickness: 1 }],
])('equal calls of %o share a recipe, and every option changes it', (make, changes) => {
  expect(make().recipe).toBe(make({ segments: 32 }).recipe)
  const others = Object.entries({ ...changes, segments: 5 }).map(([name, value]) => make({ [name]: value }).recipe)
  expect(new Set([make().recipe, ...others]).size).toBe(others.length + 1)
})

test.each([
  [cylinder, { hieght: 1 }, 'Did you mean "height"'],
  [cylinder, { radius: 0 }, '"radius"'],
  [cylinder, { topRadius: -1 }, '"topRadius"'],
  [cylinder, { caps: 'no' }, 'true or false'],
  [cone, { topRadius: 1 }, 'no option'],
  [cone, { height: Number.NaN }, '"height"'],
  [cone, { segments: 1025 }, 'at most 1024'],
  [capsule, { radius: 1, height: 1 }, 'at least 2'],
  [disc, { holeRadius: 0.5 }, '"holeRadius" must be less than "radius"'],
  [disc, { holeRadius: -1 }, 'at least 0'],
  [disc, { sweep: 90 }, 'radians'],
  [torus, { tubeRadius: 1 }, '"tubeRadius" must be less than "radius"'],
  [torus, { tubeSegments: 2 }, '"tubeSegments"'],
  [arrow, { headLength: 1 }, '"headLength" must be less than "length"'],
  [arrow, { headRadius: 0.01 }, '"radius" must be less than "headRadius"'],
  [lens, { bulge: 0.6 }, 'at most 0.5'],
  [lens, { bulge: [0.1] }, '[top, bottom]'],
  [lens, { thickness: -1 }, '"thickness"'],
  [lens, { bulge: -0.1, thickness: 0.2 }, 'more than 0.2'],
])('%o refuses %j', (make, options, words) => {
  expectError(() => make(options), 'INVALID_ARGUMENT', make.name, words)
})
