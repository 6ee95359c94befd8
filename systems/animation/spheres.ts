import type { Entity } from '../../ecs/schema.ts'
import { transformSphere } from '../transform/rows.ts'
import type { Culler } from '../visibility/culler.ts'

/** Reads the world matrices, and writes the bounding spheres, that the culler's kernels work on. */
export class Spheres {
  private readonly matrices: Float32Array
  private readonly columns: readonly Float32Array[]
  private readonly placed = new Float32Array(4)

  constructor({ bindings, spheres }: Culler) {
    this.matrices = bindings.matrices as Float32Array
    this.columns = [spheres.centerX, spheres.centerY, spheres.centerZ, spheres.radius]
  }

  /** A sphere in the space of an entity that is in a tree, as one in the world. The next call overwrites it. */
  toWorld(entity: Entity, local: Float32Array): Float32Array {
    transformSphere(this.placed, 0, local, this.matrices, entity * 12)
    return this.placed
  }

  /** Replaces the sphere of a mesh that is in a tree, unless it is hidden. */
  set(entity: Entity, local: Float32Array): void {
    const { columns } = this
    if (!(columns[3][entity] >= 0)) return
    const placed = this.toWorld(entity, local)
    for (let part = 0; part < 4; part++) columns[part][entity] = placed[part]
  }
}
