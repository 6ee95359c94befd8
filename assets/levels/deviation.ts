import { vec3 } from 'gl-matrix'
import type { Geometry } from '../../geometry/geometry.ts'
import { createTriangleTree, type TriangleTree } from '../../geometry/triangle-tree/triangle-tree.ts'
import { readVector } from '../../geometry/vectors.ts'

/** The answer is found in steps of this factor, and rounded up. */
const STEP = 1.05

/** Triangles are sampled at the crossings of a grid with this many cells along each edge. */
const CELLS = 4

/**
 * How far two surfaces stray from each other (their Hausdorff distance, sampled), or `least` if that is more. The
 * vertices of `simpler` must be among those of `original`.
 */
export function deviation(original: Geometry, originalTree: TriangleTree, simpler: Geometry, least: number): number {
  const point = new Float32Array(3)
  const unlisted = new Uint32Array(0)
  let distance = least
  // Only the furthest point matters, so most need one query: whether anything is within the distance so far.
  function reach(tree: TriangleTree): void {
    while (tree.trianglesInSphere(point, distance, unlisted) === 0) distance *= STEP
  }

  const simplerTree = createTriangleTree(simpler, { strategy: 'midpoint' })
  const isVisited = new Uint8Array(original.vertexCount)
  for (const vertex of original.indices) {
    if (isVisited[vertex]) continue
    isVisited[vertex] = 1
    readVector(point, original.positions, vertex * 3)
    reach(simplerTree)
  }
  simplerTree.dispose()

  const { positions, indices } = simpler
  const [a, b, c] = [vec3.create(), vec3.create(), vec3.create()]
  for (let first = 0; first < indices.length; first += 3) {
    readVector(a, positions, indices[first] * 3)
    vec3.subtract(b, readVector(b, positions, indices[first + 1] * 3), a)
    vec3.subtract(c, readVector(c, positions, indices[first + 2] * 3), a)
    for (let u = 0; u < CELLS; u++) {
      for (let v = u === 0 ? 1 : 0; v < CELLS && u + v <= CELLS; v++) {
        vec3.scaleAndAdd(point, vec3.scaleAndAdd(point, a, b, u / CELLS), c, v / CELLS)
        reach(originalTree)
      }
    }
  }
  return distance
}
