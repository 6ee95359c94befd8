import { mat4 } from 'gl-matrix'
import { ColonnadeError } from '../../ecs/errors.ts'
import { deform } from '../../geometry/deform.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { shapesOf } from '../../geometry/levels.ts'
import type { Material } from '../../render/materials/material.ts'
import { restMatrices } from '../../systems/animation/rig.ts'
import { convertWithLevels } from '../../systems/detail/with-levels.ts'
import type { ModelData, ModelMesh, ModelNode } from './data.ts'

/** A few bytes of a file can ask for a large mesh in one more pose. */
const MOST_POSED_VERTICES = 2 ** 25

/** A mesh as it stands before anything is played. */
export interface RestMesh {
  readonly geometry: Geometry
  readonly material: Material
  /** Its joints have put it in the model's own space, so its node's pose does not count. */
  readonly isSkinned: boolean
}

export interface RestPose {
  /** For each node: from its space to the model's. */
  readonly matrices: readonly mat4[]
  /** For each node. */
  readonly meshes: readonly (readonly RestMesh[])[]
}

export function restPoseOf({ nodes, skins = [] }: ModelData): RestPose {
  const matrices = restMatrices(nodes)
  const palettes = skins.map(({ joints, inverseBindMatrices }) =>
    joints.map((joint, index) =>
      mat4.multiply(new Float64Array(16), matrices[joint], inverseBindMatrices.subarray(index * 16, index * 16 + 16)),
    ),
  )

  const posed = new Map<ModelMesh, Map<string, Geometry>>()
  let posedVertices = 0
  function atRest(mesh: ModelMesh, { skin, morphWeights = [] }: ModelNode): RestMesh {
    const palette = skin !== undefined && mesh.joints ? palettes[skin] : null
    const isMorphed = mesh.morphTargets?.some((_, index) => morphWeights[index])
    const isPosed = palette !== null || isMorphed
    if (!isPosed && !mesh.levels) return { geometry: mesh.geometry, material: mesh.material, isSkinned: false }

    const poses = posed.get(mesh) ?? new Map<string, Geometry>()
    const key = isPosed ? `${palette && skin} ${morphWeights}` : ''
    if (!poses.has(key)) {
      if (isPosed) posedVertices += shapesOf(mesh).reduce((sum, { geometry }) => sum + geometry.vertexCount, 0)
      if (posedVertices > MOST_POSED_VERTICES) {
        throw new ColonnadeError(
          'LIMIT_EXCEEDED',
          `A model has at most ${MOST_POSED_VERTICES} skinned or morphed vertices.`,
        )
      }
      const baked = convertWithLevels(mesh, (shape) =>
        isPosed ? deform(shape, morphWeights, palette) : shape.geometry,
      )
      posed.set(mesh, poses.set(key, baked))
    }
    return { geometry: poses.get(key) as Geometry, material: mesh.material, isSkinned: palette !== null }
  }
  return { matrices, meshes: nodes.map((node) => node.meshes?.map((mesh) => atRest(mesh, node)) ?? []) }
}
