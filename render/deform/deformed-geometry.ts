import { type DeformableMesh, morphReach } from '../../geometry/deform.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { withMargin } from '../../geometry/with-margin.ts'
import { SAMPLERS } from '../bindings.ts'
import { DataTexture } from '../gl/data-texture.ts'
import shader from '../shaders/deform.glsl'
import type { Deformer } from './deformer.ts'
import type { PoseTable } from './pose-table.ts'

/**
 * A mesh's geometry, skinned and morphed on the GPU by the poses in `table`. The offsets are those of its palette, if
 * it has a skin, and of its morph weights, within a character's block.
 */
export function createDeformedGeometry(
  mesh: DeformableMesh,
  table: PoseTable,
  paletteOffset: number | null,
  morphOffset: number,
): Geometry {
  const deformer: Deformer = {
    shader,
    defines: { DEFORMED: true, SKINNED: paletteOffset !== null, MORPHED: Boolean(mesh.morphTargets?.length) },
    get version() {
      return table.version
    },
    get poses() {
      return table.data
    },
    upload(device) {
      const texels = vertexTexels(mesh, paletteOffset, morphOffset)
      const vertices = new DataTexture(device, 'rgba32f')
      vertices.upload(texels, texels.length / 4)
      table.retain(device)
      return {
        bind() {
          table.bind(SAMPLERS.poseTable)
          vertices.bind(SAMPLERS.vertexTable)
        },
        dispose() {
          vertices.dispose()
          table.release()
        },
      }
    },
  }
  return Object.assign(withMargin(mesh.geometry, morphReach(mesh)), { deformer, recipe: undefined })
}

/**
 *   texel 0       palette offset, morph offset, morph targets, texels for each vertex
 *   each vertex   | joints | weights |, if skinned; then for each target | position offset | normal offset |
 */
function vertexTexels(
  { geometry, joints, weights, morphTargets = [] }: DeformableMesh,
  paletteOffset: number | null,
  morphOffset: number,
): Float32Array {
  const skinTexels = paletteOffset === null ? 0 : 2
  const stride = skinTexels + morphTargets.length * 2
  const texels = new Float32Array((1 + geometry.vertexCount * stride) * 4)
  texels.set([paletteOffset ?? 0, morphOffset, morphTargets.length, stride])
  for (let vertex = 0; vertex < geometry.vertexCount; vertex++) {
    const start = (1 + vertex * stride) * 4
    if (skinTexels > 0 && joints && weights) {
      let sum = 0
      for (let slot = 0; slot < 4; slot++) sum += Math.abs(weights[vertex * 4 + slot])
      for (let slot = 0; slot < 4; slot++) {
        texels[start + slot] = joints[vertex * 4 + slot]
        // A vertex with no weight at all follows its first joint.
        texels[start + 4 + slot] = sum > 0 ? weights[vertex * 4 + slot] / sum : Number(slot === 0)
      }
    }
    morphTargets.forEach(({ positions, normals }, target) => {
      const at = start + (skinTexels + target * 2) * 4
      for (let axis = 0; axis < 3; axis++) {
        texels[at + axis] = positions?.[vertex * 3 + axis] ?? 0
        texels[at + 4 + axis] = normals?.[vertex * 3 + axis] ?? 0
      }
    })
  }
  return texels
}
