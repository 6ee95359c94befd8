import { mat4, vec3 } from 'gl-matrix'
import type { Vec3 } from '../../ecs/schema.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import type { Model } from './model.ts'
import { matrixOf } from './rest-pose.ts'

export interface ModelMeasures {
  triangles: number
  /** Of the triangles, in square metres. */
  surfaceArea: number
  /** Exact, around every vertex that is drawn. Both are the origin if there is none. */
  bounds: { min: Vec3; max: Vec3 }
}

/** Measures a model at rest, in its own space. It visits every triangle. */
export function measureModel({ data, rest }: Model): ModelMeasures {
  const bounds = { min: [Infinity, Infinity, Infinity] as Vec3, max: [-Infinity, -Infinity, -Infinity] as Vec3 }
  const measures = { triangles: 0, surfaceArea: 0, bounds }
  data.nodes.forEach(({ instances = [{}] }, node) => {
    for (const { geometry, isSkinned } of rest.meshes[node]) {
      if (isSkinned) add(measures, geometry, mat4.create())
      else
        for (const pose of instances)
          add(measures, geometry, mat4.multiply(new Float64Array(16), rest.matrices[node], matrixOf(pose)))
    }
  })
  if (bounds.min[0] === Infinity) measures.bounds = { min: [0, 0, 0], max: [0, 0, 0] }
  return measures
}

function add(measures: ModelMeasures, { positions, indices, topology }: Geometry, matrix: mat4): void {
  const { min, max } = measures.bounds
  const corners = [0, 1, 2].map(() => new Float64Array(3))
  const [a, b, c] = corners
  for (let corner = 0; corner < indices.length; corner++) {
    const at = indices[corner] * 3
    const point = corners[corner % 3]
    vec3.transformMat4(point, vec3.set(point, positions[at], positions[at + 1], positions[at + 2]), matrix)
    vec3.min(min, min, point)
    vec3.max(max, max, point)
    if (topology !== 'triangles' || corner % 3 !== 2) continue
    measures.triangles++
    measures.surfaceArea += vec3.length(vec3.cross(a, vec3.subtract(b, b, a), vec3.subtract(c, c, a))) / 2
  }
}
