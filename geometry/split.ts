import type { Geometry } from './geometry.ts'
import { groupByKey } from './groups.ts'

/**
 * Copies vertices until no two corners with different keys share one. The old vertices keep their numbers, and the
 * copies follow them. `keyOf` gives the key of each vertex, or -1 for one that no corner uses.
 */
export function splitVertices(geometry: Geometry, cornerKeys: Uint32Array, keyCount: number) {
  const { vertexCount } = geometry
  const indices = new Uint32Array(cornerKeys.length)
  const keyOf = new Int32Array(vertexCount + cornerKeys.length).fill(-1)
  const sources: number[] = []
  // Corners come in order of key, so only the latest copy of a vertex can have the key in hand.
  const latest = new Uint32Array(vertexCount).map((_, vertex) => vertex)
  for (const corner of groupByKey(cornerKeys, keyCount).members) {
    const vertex = geometry.indices[corner]
    const held = keyOf[latest[vertex]]
    if (held >= 0 && held !== cornerKeys[corner]) {
      latest[vertex] = vertexCount + sources.length
      sources.push(vertex)
    }
    keyOf[latest[vertex]] = cornerKeys[corner]
    indices[corner] = latest[vertex]
  }

  function extend(values: Float32Array, size: number): Float32Array {
    const extended = new Float32Array(values.length + sources.length * size)
    extended.set(values)
    sources.forEach((source, copy) => {
      for (let part = 0; part < size; part++)
        extended[values.length + copy * size + part] = values[source * size + part]
    })
    return extended
  }

  const { positions, normals, uvs, uvs2, colors } = geometry
  const data = {
    indices,
    positions: extend(positions, 3),
    // Triangles always have normals.
    normals: extend(normals as Float32Array, 3),
    uvs: uvs && extend(uvs, 2),
    uvs2: uvs2 && extend(uvs2, 2),
    colors: colors && extend(colors, 4),
  }
  return { data, keyOf: keyOf.subarray(0, vertexCount + sources.length) }
}
