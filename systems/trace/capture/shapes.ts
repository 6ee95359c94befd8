import type { Geometry } from '../../../geometry/geometry.ts'
import type { TraceShape } from '../../../render/trace/scene.ts'
import { checkLimit } from './limits.ts'

/** Lists the shapes of a scene. They share their arrays with geometries, which never change. */
export class Shapes {
  readonly list: TraceShape[] = []
  private readonly indexes = new Map<unknown, number>()
  private triangles = 0

  /** Equal geometries share a shape. */
  indexOf(geometry: Geometry): number {
    const key = geometry.recipe ?? geometry
    const index = this.indexes.get(key) ?? this.add(geometry)
    this.indexes.set(key, index)
    return index
  }

  /** A shape that no other mesh shares. */
  add(geometry: Geometry, colors = geometry.colors): number {
    const { positions, indices, normals, tangents, uvs, uvs2 } = geometry
    this.triangles += indices.length / 3
    checkLimit('triangles in distinct geometries', this.triangles)
    this.list.push({
      positions,
      indices: indices instanceof Uint32Array ? indices : new Uint32Array(indices),
      normals: normals ?? undefined,
      tangents: tangents ?? undefined,
      uvs: uvs ?? undefined,
      uvs2: uvs2 ?? undefined,
      colors: colors ?? undefined,
    })
    return this.list.length - 1
  }
}
