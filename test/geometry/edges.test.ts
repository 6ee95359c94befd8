import fc from 'fast-check'
import { expect, test } from 'vitest'
import { edgeIndices } from '../../geometry/edges.ts'
import { createGeometry } from '../../geometry/geometry.ts'
import { plane } from '../../geometry/primitives.ts'

test('each edge is listed once', () => {
  const vertex = fc.nat(7)
  const property = (triangles) => {
    const edges = edgeIndices(createGeometry({ positions: new Float32Array(24), indices: triangles.flat() }))
    const found = Array.from({ length: edges.length / 2 }, (_, at) => `${edges.slice(at * 2, at * 2 + 2).sort()}`)
    const sides = triangles.flatMap((corners) => corners.map((from, at) => [from, corners[(at + 1) % 3]].sort()))
    expect(found.sort()).toEqual([...new Set(sides.filter(([a, b]) => a !== b).map(String))].sort())
  }
  fc.assert(fc.property(fc.array(fc.tuple(vertex, vertex, vertex), { maxLength: 30 }), property), { seed: 1 })
})

test("a large grid has the edges of Euler's formula, in wide indices", () => {
  const grid = plane({ segments: 300 })
  const edges = edgeIndices(grid)
  expect(edges).toBeInstanceOf(Uint32Array)
  expect(edges.length / 2).toBe(grid.vertexCount + grid.indices.length / 3 - 1)
})

test('lines are their own edges, and points have none', () => {
  const edgesOf = (topology) => [...edgeIndices(createGeometry({ positions: [0, 0, 0, 1, 1, 1], topology }))]
  expect([edgesOf('lines'), edgesOf('points')]).toEqual([[0, 1], []])
})
