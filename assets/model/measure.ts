import { mat4, vec3 } from 'gl-matrix'
import type { Entity, Vec3 } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import type { Animation } from '../../systems/animation/animation.ts'
import { matrixOf } from '../../systems/animation/rig.ts'
import { worldMatrix } from '../../systems/transform/pose.ts'
import { Mesh } from '../../systems/visibility/components.ts'
import type { Model } from './model.ts'

/** The size of a model, from `measureModel` or `measureEntity`. */
export interface ModelMeasures {
  triangles: number
  /** Of the triangles, in square metres. */
  surfaceArea: number
  /** Exact, around every vertex that is drawn. Both are the origin if there is none. */
  bounds: { min: Vec3; max: Vec3 }
}

type Placed = readonly [geometry: Geometry, matrix: mat4]

/** Measures a model at rest, in its own space. It visits every triangle. */
export function measureModel(model: Model): ModelMeasures {
  return measure(meshesAtRest(model))
}

/** Measures the meshes at and below an entity, in the world and in the poses that they are drawn in. */
export function measureEntity(world: World, root: Entity, animation: Animation): ModelMeasures {
  const entities = [root]
  for (const entity of entities) for (const child of world.childrenOf(entity)) entities.push(child)
  return measure(
    entities.flatMap((entity): Placed[] => {
      const geometry = world.has(entity, Mesh) ? animation.posedGeometry(entity) : null
      return geometry ? [[geometry, worldMatrix(world, entity, new Float64Array(16))]] : []
    }),
  )
}

function* meshesAtRest({ data, rest }: Model): Generator<Placed> {
  for (const [node, { instances = [{}] }] of data.nodes.entries()) {
    for (const { geometry, isSkinned } of rest.meshes[node]) {
      if (isSkinned) yield [geometry, mat4.create()]
      for (const pose of isSkinned ? [] : instances)
        yield [geometry, mat4.multiply(new Float64Array(16), rest.matrices[node], matrixOf(pose))]
    }
  }
}

function measure(meshes: Iterable<Placed>): ModelMeasures {
  const bounds = { min: [Infinity, Infinity, Infinity] as Vec3, max: [-Infinity, -Infinity, -Infinity] as Vec3 }
  const measures = { triangles: 0, surfaceArea: 0, bounds }
  for (const [geometry, matrix] of meshes) add(measures, geometry, matrix)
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
