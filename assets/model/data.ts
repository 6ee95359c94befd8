import type { Inputs } from '../../ecs/schema.ts'
import type { DeformableMesh } from '../../geometry/deform.ts'
import type { Material } from '../../render/materials/material.ts'
import type { ModelClip, ModelSkin, Pose, RigNode } from '../../systems/animation/rig.ts'
import type { Camera } from '../../systems/camera/components.ts'
import type { Light } from '../../systems/light/components.ts'

export type { MeshLevel, MorphTarget } from '../../geometry/deform.ts'
export type { ModelChannel, ModelClip, ModelSkin, Pose } from '../../systems/animation/rig.ts'

/** What a reader makes of a model file, in glTF's conventions: Y up, right-handed, metres and seconds. */
export interface ModelData {
  /** The scene to show. Parents come before their children. */
  readonly nodes: readonly ModelNode[]
  readonly skins?: readonly ModelSkin[]
  readonly clips?: readonly ModelClip[]
}

/** One node of a `ModelData`: a pose, with any meshes, camera and light. */
export interface ModelNode extends RigNode {
  readonly meshes?: readonly ModelMesh[]
  /** Shows the meshes once at each of these poses, relative to the node, instead of once at the node. */
  readonly instances?: readonly Pose[]
  /** It is spawned inactive. */
  readonly camera?: Inputs<typeof Camera.schema>
  readonly light?: Inputs<typeof Light.schema>
}

/** A geometry of a `ModelNode`, with its material. */
export interface ModelMesh extends DeformableMesh {
  readonly material: Material
}
