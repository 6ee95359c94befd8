import * as THREE from 'three'
import { MeshBVH, SAH } from 'three-mesh-bvh'
import type { Entry } from '../contender.ts'
import { createKnot, createRays, summarize } from './scene.ts'

/** `raycastFirst` on the tree itself, with one Ray for all: no Raycaster, no matrices, and no UVs or normals to blend. */
export const entry: Entry = async (_, size) => {
  const { positions, indices } = createKnot(size)
  const rays = createRays(size)
  const build = () => {
    // The build reorders its indices, so each gets a copy.
    const geometry = new THREE.BufferGeometry()
      .setAttribute('position', new THREE.BufferAttribute(positions, 3))
      .setIndex(new THREE.BufferAttribute(indices.slice(), 1))
    return new MeshBVH(geometry, { strategy: SAH })
  }
  return () => {
    let tree = build()
    const ray = new THREE.Ray()
    const distances = new Float32Array(size)
    return {
      rebuild() {
        tree = build()
      },
      run() {
        for (let index = 0; index < size; index++) {
          ray.origin.fromArray(rays, index * 6)
          ray.direction.fromArray(rays, index * 6 + 3)
          distances[index] = tree.raycastFirst(ray, THREE.DoubleSide)?.distance ?? Infinity
        }
      },
      outcome: () => summarize(distances),
    }
  }
}
