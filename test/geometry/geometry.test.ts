import fc from 'fast-check'
import { mat4, vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { frustumPlanes } from '../../geometry/frustum.ts'
import { createGeometry } from '../../geometry/geometry.ts'
import { expectError } from '../support/errors.ts'
import { expectClose, point } from '../support/poses.ts'

const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0]

test('a geometry copies its arrays, and fills in indices, normals and alpha', () => {
  const given = new Float32Array(positions)
  const geometry = createGeometry({ positions: given, colors: [1, 0, 0, 0, 1, 0, 0, 0, 0.5] })
  given.fill(7)
  expect([...geometry.positions]).toEqual(positions)
  expect([...geometry.indices]).toEqual([0, 1, 2])
  expectClose(geometry.normals, [0, 0, 1, 0, 0, 1, 0, 0, 1])
  expect([...geometry.colors]).toEqual([1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 0.5, 1])
})

test('tangents and a second set of UVs are kept, and are null if left out', () => {
  const given = { tangents: [1, 0, 0, 1, 1, 0, 0, -1, 0, 1, 0, 1], uvs2: [0, 1, 1, 1, 0, 0] }
  const { tangents, uvs2 } = createGeometry({ positions, ...given })
  expect({ tangents: [...tangents], uvs2: [...uvs2] }).toEqual(given)
  expect(createGeometry({ positions })).toMatchObject({ tangents: null, uvs: null, uvs2: null, topology: 'triangles' })
})

test('lines and points have normals only if given them', () => {
  expect(createGeometry({ positions, topology: 'lines', indices: [0, 1, 1, 2] }).normals).toBeNull()
  expect(createGeometry({ positions, topology: 'points', indices: [2] }).normals).toBeNull()
  expect([...createGeometry({ positions, topology: 'points', normals: positions }).normals]).toEqual(positions)
})

test('normals are weighted by area, and an unused vertex points up', () => {
  const { normals } = createGeometry({ positions: [...positions, 0, 0, 3, 5, 5, 5], indices: [0, 1, 2, 0, 2, 3] })
  expectClose(normals.subarray(0, 3), vec3.normalize([], [3, 0, 1]))
  expectClose(normals.subarray(12), [0, 1, 0])
})

test('indices widen before one could be the restart index', () => {
  const lastOf = (count) =>
    createGeometry({ positions: new Float32Array(count * 3), indices: [0, 1, count - 1] }).indices
  expect(lastOf(65_535)).toEqual(Uint16Array.of(0, 1, 65_534))
  expect(lastOf(65_536)).toEqual(Uint32Array.of(0, 1, 65_535))
})

test('bounds hold every vertex with little to spare', () => {
  const property = (offset, cloud) => {
    const points = cloud.map((each) => vec3.add([], each, offset).map(Math.fround))
    const { min, max, center, radius } = createGeometry({ positions: points.flat(), indices: [] }).bounds
    expectClose(
      [...min, ...max],
      [Math.min, Math.max].flatMap((end) => [0, 1, 2].map((axis) => end(...points.map((each) => each[axis])))),
    )
    expect(radius).toBeCloseTo(Math.max(...points.map((each) => vec3.distance(each, center))), 6)
    expect(radius).toBeLessThanOrEqual(0.551 * vec3.distance(min, max))
  }
  fc.assert(fc.property(point(2), fc.array(point(5), { minLength: 1 }), property), { seed: 1 })
  expect(createGeometry({ positions: [] }).bounds).toMatchObject({ center: [0, 0, 0], radius: 0 })
})

test('frustum planes give metres, positive inside', () => {
  const planes = frustumPlanes(new Float32Array(24), mat4.perspective([], Math.PI / 2, 1, 1, 10))
  const s = Math.SQRT1_2
  expectClose(planes, [s, 0, -s, 0, -s, 0, -s, 0, 0, s, -s, 0, 0, -s, -s, 0, 0, 0, -1, -1, 0, 0, 1, 10])
})

test.each([
  [{ positions: undefined }, '"positions"'],
  [{ positions: [0, 0, 0, 1] }, '"positions"'],
  [{ positions: [0, 0, 0, 1, 1, 1] }, '2 vertices'],
  [{ positions: positions.with(4, Number.NaN) }, 'positions[4] is NaN'],
  [{ positions: positions.with(4, 1e39) }, 'positions[4]'],
  [{ normals: [0, 0, 1] }, '"normals" must hold 9'],
  [{ uvs: positions }, '"uvs" must hold 6'],
  [{ uvs2: positions }, '"uvs2" must hold 6'],
  [{ tangents: positions }, '"tangents" must hold 12'],
  [{ topology: 'lines' }, '3 vertices do not make whole lines'],
  [{ colors: [1, 1, 1] }, '"colors"'],
  [{ indices: [0, 1] }, '2 indices'],
  [{ indices: [0, 1, 3] }, 'indices[2] is 3'],
  [{ indices: [0, -1, 2] }, 'indices[1] is -1'],
  [{ indices: [0.5, 1, 2] }, 'indices[0] is 0.5'],
  [{ indices: Uint16Array.of(0, 1, 2).buffer }, '"indices"'],
])('%j is an invalid geometry', (data, words) => {
  expectError(() => createGeometry({ positions, ...data }), 'INVALID_GEOMETRY', words)
})

test('unknown options and too many vertices are refused', () => {
  expectError(() => createGeometry(), 'INVALID_ARGUMENT', 'createGeometry')
  expectError(() => createGeometry({ positions, uv: [] }), 'INVALID_ARGUMENT', 'Did you mean "uvs"')
  expectError(() => createGeometry({ positions, topology: 'line' }), 'INVALID_ARGUMENT', 'Did you mean "lines"')
  expectError(() => createGeometry({ positions: { length: 3 * (2 ** 24 + 1) } }), 'LIMIT_EXCEEDED', 'Split it')
})
