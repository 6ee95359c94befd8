import { mat4 } from 'gl-matrix'
import { show } from '../../ecs/errors.ts'
import type { ModelSkin } from '../model/data.ts'
import type { SceneLayout } from './scene.ts'
import type { GltfSource } from './source.ts'

export function readSkins({ file, accessors }: GltfSource, layout: SceneLayout): ModelSkin[] {
  return Array.from(layout.skins.keys(), (skin) => {
    const label = `the skin ${show(skin.getName())}`
    const joints = skin.listJoints().flatMap((joint) => layout.nodes.get(joint) ?? [])
    const accessor = skin.getInverseBindMatrices()
    if (!accessor) return { joints, inverseBindMatrices: identities(joints.length) }
    const matrices = accessors.floats(accessor, `"inverseBindMatrices" of ${label}`, ['MAT4'])
    if (accessor.getCount() < joints.length) {
      throw file.error(`${label} has ${joints.length} joints, but ${accessor.getCount()} inverse bind matrices`)
    }
    return { joints, inverseBindMatrices: matrices.subarray(0, joints.length * 16) }
  })
}

function identities(count: number): Float32Array {
  const matrices = new Float32Array(count * 16)
  for (let at = 0; at < matrices.length; at += 16) mat4.identity(matrices.subarray(at))
  return matrices
}
