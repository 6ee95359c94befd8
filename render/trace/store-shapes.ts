import { vec3 } from 'gl-matrix'
import { checkCoordinates } from '../../geometry/triangle-tree/coordinates.ts'
import type { Blocks } from './blocks.ts'
import { distributionOf } from './distribution.ts'
import type { TraceShape } from './scene.ts'

interface Areas {
  /** Of the distribution of the triangles by area. */
  readonly address: number
  /** The triangles' areas as seen along each axis, added up. */
  readonly projected: readonly number[]
}

/** A shape in the heap, with its tree. */
export class StoredShape {
  readonly address: number
  private measured?: Areas

  constructor(
    private readonly blocks: Blocks,
    private readonly shape: TraceShape,
  ) {
    const { positions, indices, normals, tangents, uvs, uvs2, colors } = shape
    checkCoordinates('A traced shape: positions', positions, 0, positions.length)
    const built = blocks.tree(positions, indices)
    const attributes = [normals, tangents, uvs, uvs2, colors].map((values) => blocks.copy(values))
    this.address = blocks.record([], [built.tree, built.positions, indices.length / 3, ...attributes])
  }

  /** Measured when first asked for, since only shapes that glow need it. */
  get areas(): Areas {
    this.measured ??= this.measure()
    return this.measured
  }

  private measure(): Areas {
    const { positions, indices } = this.shape
    const corner = (index: number) => positions.subarray(indices[index] * 3, indices[index] * 3 + 3)
    const toB = vec3.create()
    const toC = vec3.create()
    const across = vec3.create()
    const projected = [0, 0, 0]
    const areas = new Float64Array(indices.length / 3)
    for (let triangle = 0; triangle < areas.length; triangle++) {
      const a = corner(triangle * 3)
      vec3.cross(across, vec3.sub(toB, corner(triangle * 3 + 1), a), vec3.sub(toC, corner(triangle * 3 + 2), a))
      areas[triangle] = vec3.length(across)
      for (let axis = 0; axis < 3; axis++) projected[axis] += Math.abs(across[axis]) / 2
    }
    return { address: this.blocks.copy(distributionOf(areas)), projected }
  }
}
