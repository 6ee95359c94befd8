import type { Heap } from '../../ecs/heap.ts'
import { nextCorner, previousCorner } from '../../geometry/corners.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { groupByKey } from '../../geometry/groups.ts'
import { weld } from '../../geometry/weld.ts'

/**
 * A geometry as the rasteriser reads it, with vertices at the same place made one:
 *
 *   each vertex     | x | y | z |
 *   each triangle   | a | b | c | the triangle across ab | bc | ca |      -1 where there is none
 */
export interface Shape {
  readonly address: number
  readonly vertexCount: number
  readonly triangleCount: number
}

export function createShape(heap: Heap, geometry: Geometry): Shape {
  const { positions, corners } = welded(geometry)
  const twins = pairEdges(corners, positions.length / 3)
  const address = heap.allocate(positions.length + corners.length * 2)
  heap.floats.set(positions, address >> 2)
  corners.forEach((vertex, corner) => {
    const word = (address >> 2) + positions.length + corner * 2 - (corner % 3)
    heap.words[word] = vertex
    heap.words[word + 3] = Math.floor(twins[corner] / 3)
  })
  return { address, vertexCount: positions.length / 3, triangleCount: corners.length / 3 }
}

/** Leaves out triangles that welding collapses, and vertices that no triangle uses. */
function welded({ positions: given, indices, vertexCount }: Geometry) {
  const firsts = weld(vertexCount, [given])
  const renumbered = new Int32Array(vertexCount).fill(-1)
  const positions: number[] = []
  const corners: number[] = []
  for (let corner = 0; corner < indices.length; corner += 3) {
    const [a, b, c] = [0, 1, 2].map((step) => firsts[indices[corner + step]])
    if (a === b || b === c || c === a) continue
    for (const vertex of [a, b, c]) {
      if (renumbered[vertex] < 0) {
        renumbered[vertex] = positions.length / 3
        positions.push(...given.subarray(vertex * 3, vertex * 3 + 3))
      }
      corners.push(renumbered[vertex])
    }
  }
  return { positions, corners }
}

/** For the edge that leaves each corner: the corner from which another triangle runs it backwards, or -1. */
function pairEdges(corners: readonly number[], vertexCount: number): Int32Array {
  const { starts, members } = groupByKey(corners, vertexCount)
  const twins = new Int32Array(corners.length).fill(-1)
  for (let corner = 0; corner < corners.length; corner++) {
    const end = corners[nextCorner(corner)]
    for (let at = starts[end]; at < starts[end + 1] && twins[corner] < 0; at++) {
      const other = members[at]
      if (twins[other] >= 0 || corners[nextCorner(other)] !== corners[corner]) continue
      // The back of the same triangle continues nothing.
      if (corners[previousCorner(other)] === corners[previousCorner(corner)]) continue
      twins[corner] = other
      twins[other] = corner
    }
  }
  return twins
}
