import type { Entity } from '../../ecs/schema.ts'
import type { Culler } from '../visibility/culler.ts'

/** Reads the world matrices, and writes the bounding spheres, that the culler's kernels work on. */
export class Spheres {
  private readonly matrices: Float32Array
  private readonly columns: readonly Float32Array[]
  private readonly placed = new Float32Array(4)

  constructor({ bindings }: Culler) {
    this.matrices = bindings.matrices as Float32Array
    this.columns = [bindings.centerX, bindings.centerY, bindings.centerZ, bindings.radius] as Float32Array[]
  }

  /** A sphere in the space of an entity that is in a tree, as one in the world. The next call overwrites it. */
  toWorld(entity: Entity, local: Float32Array): Float32Array {
    const { matrices: m, placed } = this
    const start = entity * 12
    let greatest = 0
    for (let axis = 0; axis < 3; axis++) {
      const row = start + axis * 4
      placed[axis] = m[row] * local[0] + m[row + 1] * local[1] + m[row + 2] * local[2] + m[row + 3]
      // Gershgorin's bound, as in matrix.as.ts.
      let bound = 0
      for (let other = start; other < start + 12; other += 4) {
        bound += Math.abs(m[row] * m[other] + m[row + 1] * m[other + 1] + m[row + 2] * m[other + 2])
      }
      greatest = Math.max(greatest, bound)
    }
    placed[3] = local[3] * Math.sqrt(greatest)
    return placed
  }

  /** Replaces the sphere of a mesh that is in a tree, unless it is hidden. */
  set(entity: Entity, local: Float32Array): void {
    const { columns } = this
    if (!(columns[3][entity] >= 0)) return
    const placed = this.toWorld(entity, local)
    for (let part = 0; part < 4; part++) columns[part][entity] = placed[part]
  }
}
