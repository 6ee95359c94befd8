import fc from 'fast-check'
import { mat3, mat4, vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { createGeometryBuilder } from '../../geometry/builder.ts'
import { createGeometry } from '../../geometry/geometry.ts'
import { box, plane, sphere } from '../../geometry/primitives.ts'
import { withTangents } from '../../geometry/with-tangents.ts'
import { expectError } from '../support/errors.ts'
import { expectClose, identity, matrixOf, pose } from '../support/poses.ts'
import { expectWatertight, unit, verticesOf, volumeOf } from './measure.ts'

const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0]
const line = createGeometry({ positions: positions.slice(0, 6), topology: 'lines' })

test('merging is transforming each vertex by the product of the stack', () => {
  const part = withTangents(sphere({ segments: 3 }))
  const property = (steps) => {
    const builder = createGeometryBuilder()
    const stack = [[]]
    const expected = []
    let volume = 0
    for (const step of steps) {
      if (step === 'push') {
        builder.push()
        stack.push([])
      } else if (step === 'pop' && stack.length > 1) {
        builder.pop()
        stack.pop()
      } else if (step !== 'pop') {
        builder.transform(matrixOf(step)).add(part)
        stack.at(-1).push(matrixOf(step))
        const matrix = stack.flat().reduce((product, each) => mat4.multiply([], product, each))
        const along = (direction) => unit(vec3.transformMat3([], direction, mat3.fromMat4([], matrix)))
        volume += Math.abs(mat4.determinant(matrix)) * volumeOf(part)
        for (const { position, normal, tangent } of verticesOf(part)) {
          expected.push({
            position: vec3.transformMat4([], position, matrix),
            normal: unit(vec3.transformMat3([], normal, mat3.normalFromMat4([], matrix))),
            tangent: along(tangent),
            up: along(vec3.cross([], normal, tangent)),
          })
        }
      }
    }
    const merged = builder.build()
    expect(merged.vertexCount).toBe(expected.length)
    verticesOf(merged).forEach(({ position, normal, tangent }, at) => {
      expectClose(position, expected[at].position)
      expectClose([...normal, ...tangent.slice(0, 3)], [...expected[at].normal, ...expected[at].tangent])
      expect(vec3.dot(vec3.cross([], normal, tangent), expected[at].up) * tangent[3]).toBeGreaterThan(0)
    })
    expectClose([volumeOf(merged)], [volume], 0.001)
  }
  const steps = fc.array(fc.oneof(pose(), fc.constantFrom('push', 'pop')), { maxLength: 10 })
  fc.assert(fc.property(steps, property), { seed: 1 })
})

test('each move is made in the space of the moves before it', () => {
  const builder = createGeometryBuilder().translate([5, 0, 0])
  builder.rotate(Math.PI / 2, [0, 0, 1e-9]).scale(2)
  builder.translate([0, 0, 1]).scale([3, 1, 1])
  expectClose(builder.add(line).build().positions, [5, 0, 2, 5, 6, 2])
})

test('a mirror keeps a solid closed and outward, and lines in order', () => {
  const mirrored = (geometry) => createGeometryBuilder().scale([-1, 2, 3]).add(geometry).build()
  expectWatertight(mirrored(box()))
  expect(volumeOf(mirrored(box()))).toBeCloseTo(6)
  expect(mirrored(line)).toMatchObject({ topology: 'lines', normals: null, indices: Uint16Array.of(0, 1) })
})

test('a scale of 0 leaves unit frames', () => {
  const flat = createGeometryBuilder().scale([0, 1, 1]).add(withTangents(box())).build()
  expectClose(flat.normals.subarray(0, 3), [1, 0, 0])
  for (const { normal, tangent } of verticesOf(flat)) {
    expectClose([vec3.length(normal), vec3.length(tangent), vec3.dot(normal, tangent)], [1, 1, 0])
  }
})

test('colours multiply, and what a part lacks is neutral', () => {
  const uvs = [0, 1, 1, 1, 0, 0]
  const rich = withTangents(createGeometry({ positions, uvs, uvs2: uvs, colors: Array(9).fill(0.5) }))
  const bare = createGeometry({ positions })
  const builder = createGeometryBuilder().add(bare)
  expect(builder.build()).toMatchObject({ uvs: null, uvs2: null, colors: null, tangents: null })
  builder.add(rich, { color: [1, 0.5, 0, 0.5] }).add(bare, { color: '#f00' })
  const vertices = verticesOf(builder.build())
  expect(vertices[1]).toMatchObject({ uv: [0, 0], uv2: [0, 0], color: [1, 1, 1, 1], tangent: [1, 0, 0, 1] })
  expect(vertices[4]).toMatchObject({ uv: [1, 1], uv2: [1, 1], color: [0.5, 0.25, 0, 0.5] })
  expect(vertices[7].color).toEqual([1, 0, 0, 1])
})

test('lines without normals point up beside lines with them', () => {
  const lit = createGeometry({ positions: line.positions, normals: [0, 0, 1, 0, 0, 1], topology: 'lines' })
  expectClose(createGeometryBuilder().add(lit).add(line).build().normals, [...lit.normals, 0, 1, 0, 0, 1, 0])
})

test('a textured part gets true tangents if another part has them', () => {
  const { tangents } = createGeometryBuilder().add(box()).add(withTangents(plane())).build()
  expectClose(tangents, [...withTangents(box()).tangents, ...withTangents(plane()).tangents])
})

test('many parts widen the indices', () => {
  const builder = createGeometryBuilder()
  const tile = plane()
  for (let count = 0; count < 20_000; count++) builder.add(tile).translate([1, 0, 0])
  const { indices, bounds } = builder.build()
  expect([indices.at(-1), bounds.max[0]]).toEqual([79_999, 19_999.5])
})

test.each([
  ['pop', [], 'no push'],
  ['translate', [1, 2, 3], '[x, y, z]'],
  ['rotate', [[0, 1, 0], 1], 'the angle'],
  ['rotate', [1], 'the axis'],
  ['rotate', [1, [0, 0, 0]], 'the axis is zero'],
  ['scale', [Number.NaN], 'NaN'],
  ['transform', [[1, 0, 0]], '16'],
  ['transform', [identity().with(3, 5)], 'column by column'],
  ['add', [{ positions }], 'takes a geometry'],
  ['add', [line, { colour: '#fff' }], 'Did you mean "color"'],
  ['add', [line, { color: 'red' }], '"color"', 'INVALID_VALUE'],
  ['add', [box()], 'cannot merge triangles with lines', 'INVALID_GEOMETRY'],
])('%s refuses bad input (%#), and nothing changes', (method, input, words, code = 'INVALID_ARGUMENT') => {
  const builder = createGeometryBuilder().add(line)
  expectError(() => builder[method](...input), code, `builder.${method}`, words)
  expectClose(builder.add(line).build().positions, [...line.positions, ...line.positions])
})

test('too many vertices are refused before memory is taken', () => {
  const cloud = createGeometry({ positions: new Float32Array(3 * 2 ** 16), topology: 'points' })
  const builder = createGeometryBuilder()
  for (let count = 0; count < 256; count++) builder.add(cloud)
  expectError(() => builder.add(cloud), 'LIMIT_EXCEEDED', 'Split it')
})
