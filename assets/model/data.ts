import type { Inputs } from '../../ecs/schema.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import type { Material } from '../../render/materials/material.ts'
import type { Camera } from '../../systems/camera/components.ts'
import type { Light } from '../../systems/light/components.ts'
import type { Transform } from '../../systems/transform/components.ts'

/** What a reader makes of a model file, in glTF's conventions: Y up, right-handed, metres and seconds. */
export interface ModelData {
  /** The scene to show. Parents come before their children. */
  readonly nodes: readonly ModelNode[]
  readonly skins?: readonly ModelSkin[]
  readonly clips?: readonly ModelClip[]
}

export type Pose = Inputs<typeof Transform.schema>

export interface ModelNode {
  readonly name?: string
  /** An index into `nodes`. Left out for a root. */
  readonly parent?: number
  readonly pose?: Pose
  /** Nodes that show the same thing share these objects. */
  readonly meshes?: readonly ModelMesh[]
  /** An index into `skins`. The meshes then go where their joints put them, whatever this node's own pose. */
  readonly skin?: number
  /** At rest, for each morph target. */
  readonly morphWeights?: readonly number[]
  /** Shows the meshes once at each of these poses, relative to the node, instead of once at the node. */
  readonly instances?: readonly Pose[]
  /** It is spawned inactive. */
  readonly camera?: Inputs<typeof Camera.schema>
  readonly light?: Inputs<typeof Light.schema>
}

export interface ModelMesh {
  /** Before any morph or skin. */
  readonly geometry: Geometry
  readonly material: Material
  /** Four for each vertex: indexes into the skin's `joints`. */
  readonly joints?: Uint16Array
  /** Four for each vertex. They need not add up to 1. */
  readonly weights?: Float32Array
  readonly morphTargets?: readonly MorphTarget[]
}

/** Offsets, x, y, z for each vertex. */
export interface MorphTarget {
  readonly name?: string
  readonly positions?: Float32Array
  readonly normals?: Float32Array
}

export interface ModelSkin {
  /** Indexes into `nodes`. */
  readonly joints: readonly number[]
  /** 16 for each joint, column by column: from the mesh's space to the joint's. */
  readonly inverseBindMatrices: Float32Array
}

export interface ModelClip {
  readonly name: string
  /** The time of its last key. */
  readonly duration: number
  readonly channels: readonly ModelChannel[]
}

/** Keys for one property of one node, laid out as in glTF. */
export interface ModelChannel {
  /** An index into `nodes`. */
  readonly node: number
  readonly property: 'position' | 'rotation' | 'scale' | 'morphWeights'
  readonly interpolation: 'step' | 'linear' | 'cubic'
  /** Ascending. */
  readonly times: Float32Array
  /** A value for each time; if cubic, an in-tangent, a value and an out-tangent. */
  readonly values: Float32Array
}
