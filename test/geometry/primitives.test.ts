import { vec3 } from 'gl-matrix'
import { describe, expect, test } from 'vitest'
import { box, plane, sphere } from '../../geometry/primitives.ts'
import { expectError } from '../support/errors.ts'
import { expectClose } from '../support/poses.ts'
import { areaOf, expectWatertight, trianglesOf, uvArea, volumeOf } from './measure.ts'

describe.each([
  { name: 'box()', geometry: box(), area: 6, volume: 1, half: [0.5, 0.5, 0.5] },
  { name: 'an uneven box', geometry: box({ size: [1, 2, 3] }), area: 22, volume: 6, half: [0.5, 1, 1.5] },
  { name: 'sphere()', geometry: sphere(), area: Math.PI, volume: Math.PI / 6, half: [0.5, 0.5, 0.5], slack: 0.01 },
  {
    name: 'an octahedron',
    geometry: sphere({ radius: 1, segments: 4 }),
    area: 4 * Math.sqrt(3),
    volume: 4 / 3,
    half: [1, 1, 1],
  },
  { name: 'a plane', geometry: plane({ size: [2, 3], segments: 5 }), area: 6, volume: 0, half: [1, 0, 1.5] },
])('$name', ({ geometry, area, volume, half, slack }) => {
  const triangles = trianglesOf(geometry)

  test('has the area, signed volume and extent of its formula', () => {
    expectClose([areaOf(geometry)], [area], slack)
    expectClose([volumeOf(geometry)], [volume], slack)
    expectClose([...geometry.bounds.min, ...geometry.bounds.max], [...vec3.negate([], half), ...half])
  })

  test('has unit normals on the front of each triangle', () => {
    for (const { normals, cross } of triangles) {
      for (const normal of normals) {
        expect(vec3.length(normal)).toBeCloseTo(1, 5)
        expect(vec3.dot(normal, vec3.normalize([], cross))).toBeGreaterThan(0.5)
      }
    }
  })

  test('shows a texture unmirrored', () => {
    expect(triangles.filter(({ uvs }) => uvArea(uvs) >= 0)).toEqual([])
    expect([Math.min(...geometry.uvs), Math.max(...geometry.uvs)]).toEqual([0, 1])
  })
})

test('boxes and spheres are watertight: each edge is walked once in each direction', () => {
  for (const geometry of [box(), ...[3, 4, 7, 32].map((segments) => sphere({ segments }))]) {
    expectWatertight(geometry)
  }
})

test('a plane faces +Y, and the middle of a texture on a sphere +Z', () => {
  expect([...plane().normals.subarray(0, 3)]).toEqual([0, 1, 0])
  const { uvs, positions } = sphere()
  const middle = uvs.findIndex((u, at) => at % 2 === 0 && u === 0.5 && uvs[at + 1] === 0.5) / 2
  expectClose(positions.subarray(middle * 3, middle * 3 + 3), [0, 0, 0.5])
})

test.each([
  [box, 2, 'object of options'],
  [box, { sise: 2 }, '"size"'],
  [box, { size: 0 }, 'above 0'],
  [box, { size: [1, 2] }, 'one number or 3'],
  [box, { size: [1, Number.NaN, 1] }, 'NaN'],
  [sphere, { radius: -1 }, '"radius"'],
  [sphere, { segments: 2 }, 'at least 3'],
  [sphere, { segments: 3.5 }, 'whole'],
  [plane, { size: [1, 1, 1] }, 'one number or 2'],
  [plane, { segments: 1025 }, 'at most 1024'],
])('%o refuses %j', (make, options, word) => {
  expectError(() => make(options), 'INVALID_ARGUMENT', make.name, word)
})
