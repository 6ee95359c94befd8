import { vec3 } from 'gl-matrix'
import { expect } from 'vitest'

const read = (values, size, vertex) => values && [...values.subarray(vertex * size, (vertex + 1) * size)]

export function verticesOf({ vertexCount, positions, normals, tangents, uvs, uvs2, colors }) {
  return Array.from({ length: vertexCount }, (_, vertex) => ({
    position: read(positions, 3, vertex),
    normal: read(normals, 3, vertex),
    tangent: read(tangents, 4, vertex),
    uv: read(uvs, 2, vertex),
    uv2: read(uvs2, 2, vertex),
    color: read(colors, 4, vertex),
  }))
}

export function trianglesOf({ positions, normals, tangents, uvs, indices }) {
  return Array.from({ length: indices.length / 3 }, (_, triangle) => {
    const vertices = [...indices.subarray(triangle * 3, triangle * 3 + 3)]
    const each = (values, size) => vertices.map((vertex) => read(values, size, vertex))
    const [a, b, c] = each(positions, 3)
    const cross = vec3.cross([], vec3.subtract([], b, a), vec3.subtract([], c, a))
    return { corners: [a, b, c], normals: each(normals, 3), tangents: each(tangents, 4), uvs: each(uvs, 2), cross }
  })
}

const sum = (numbers) => numbers.reduce((total, each) => total + each, 0)

export const areaOf = (geometry) => sum(trianglesOf(geometry).map(({ cross }) => vec3.length(cross) / 2))

/** Positive if the triangles face outwards. */
export const volumeOf = (geometry) =>
  sum(trianglesOf(geometry).map(({ cross, corners }) => vec3.dot(cross, corners[0]) / 6))

/** v runs down, so this is negative for a texture that is not mirrored. */
export const uvArea = ([a, b, c]) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

export const unit = (vector) => vec3.normalize([], vector)

/** Each edge is walked once in each direction. */
export function expectWatertight(geometry) {
  const triangles = trianglesOf(geometry)
  const edges = (step) =>
    triangles.flatMap(({ corners }) => corners.map((from, at) => `${from} ${corners[(at + step) % 3]}`))
  expect(edges(1).sort()).toEqual(edges(2).sort())
  expect(new Set(edges(1)).size).toBe(triangles.length * 3)
}

/** The same triangles, with no vertex shared. */
export function unindexed(geometry) {
  const spread = (values, size) => [...geometry.indices].flatMap((vertex) => read(values, size, vertex))
  return {
    positions: spread(geometry.positions, 3),
    normals: spread(geometry.normals, 3),
    uvs: spread(geometry.uvs, 2),
  }
}
