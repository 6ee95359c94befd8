import { createTriangleTree } from 'colonnade'
import type { Entry } from '../contender.ts'
import { createKnot, createRays, summarize } from './scene.ts'

export const entry: Entry = async (_, size) => {
  const knot = createKnot(size)
  const rays = createRays(size)
  return () => {
    let tree = createTriangleTree(knot)
    const hits = {
      triangles: new Int32Array(size),
      distances: new Float32Array(size),
      barycentrics: new Float32Array(size * 3),
      normals: new Float32Array(size * 3),
    }
    return {
      rebuild() {
        tree.dispose()
        tree = createTriangleTree(knot)
      },
      run: () => tree.closestHits(rays, hits),
      outcome: () => summarize(hits.distances),
    }
  }
}
