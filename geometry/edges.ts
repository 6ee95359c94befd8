import { nextCorner } from './corners.ts'
import { createIndices, type Geometry } from './geometry.ts'
import { groupByKey } from './groups.ts'

/**
 * Two vertices for each edge of a geometry's triangles, with an edge that triangles share listed once. Lines are their
 * own edges, and points have none.
 */
export function edgeIndices({ indices, topology, vertexCount }: Geometry): Uint16Array | Uint32Array {
  if (topology !== 'triangles') return topology === 'lines' ? indices.slice() : indices.slice(0, 0)
  const lowerEnds = indices.map((vertex, corner) => Math.min(vertex, indices[nextCorner(corner)]))
  const { members } = groupByKey(lowerEnds, vertexCount)
  // Edges come in order of their lower end, so one is a repeat if its upper end was last reached from the same vertex.
  const reachedFrom = new Int32Array(vertexCount).fill(-1)
  const edges = createIndices(indices.length * 2, vertexCount)
  let length = 0
  for (let at = 0; at < members.length; at++) {
    const corner = members[at]
    const lower = lowerEnds[corner]
    const upper = Math.max(indices[corner], indices[nextCorner(corner)])
    if (upper === lower || reachedFrom[upper] === lower) continue
    reachedFrom[upper] = lower
    edges[length++] = lower
    edges[length++] = upper
  }
  return edges.slice(0, length)
}
