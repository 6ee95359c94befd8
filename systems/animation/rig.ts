import { mat4, quat, type ReadonlyQuat, type ReadonlyVec3 } from 'gl-matrix'
import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { Inputs } from '../../ecs/schema.ts'
import type { DeformableMesh } from '../../geometry/deform.ts'
import type { Transform } from '../transform/components.ts'
import { Clip, type Interpolation, type JointProperty } from './clip.ts'

export type Pose = Inputs<typeof Transform.schema>

export interface RigNode {
  readonly name?: string
  /** An index into the nodes. Left out for a root. */
  readonly parent?: number
  readonly pose?: Pose
  /** Nodes that show the same thing share these objects. */
  readonly meshes?: readonly DeformableMesh[]
  /** An index into the skins. The meshes then go where their joints put them, whatever this node's own pose. */
  readonly skin?: number
  /** At rest, for each morph target. */
  readonly morphWeights?: readonly number[]
}

/** The joints that bend a mesh of a `ModelData`. */
export interface ModelSkin {
  /** Indexes into the nodes. */
  readonly joints: readonly number[]
  /** 16 for each joint, column by column: from the mesh's space to the joint's. */
  readonly inverseBindMatrices: Float32Array
}

/** One animation of a `ModelData`. */
export interface ModelClip {
  readonly name: string
  /** The time of its last key. */
  readonly duration: number
  readonly channels: readonly ModelChannel[]
}

/** Keys for one property of one node, laid out as in glTF. */
export interface ModelChannel {
  /** An index into the nodes. */
  readonly node: number
  readonly property: JointProperty
  readonly interpolation: Interpolation
  /** Ascending. */
  readonly times: Float32Array
  /** A value for each time; if cubic, an in-tangent, a value and an out-tangent. */
  readonly values: Float32Array
}

/** A mesh that is skinned or has morph targets. Offsets are in vectors of four floats, from a character's block. */
export interface RigPart {
  readonly mesh: DeformableMesh
  readonly node: number
  readonly skin: ModelSkin | undefined
  readonly paletteOffset: number
  readonly morphOffset: number
}

// Each character's block, which the GPU reads:
//
//   | three rows for each joint of each skin | for each node with morph targets, their weights, in fours |

/**
 * What can move in a model: its nodes, which here are all called joints, its skins, morph targets and clips. Any number
 * of characters and worlds share one.
 */
export class Rig {
  /** By node. Each is unique: a node with no name is "node 7", and a repeated name gets ".2". */
  readonly names: readonly string[]
  readonly clips: readonly Clip[]
  /** @internal Parents come before their children. */
  readonly nodes: readonly RigNode[]
  /** @internal */
  readonly skins: readonly ModelSkin[]
  /** @internal By node: whether it is a joint of a skin, has keys, or hangs below one that does. */
  readonly moves: readonly boolean[]
  /** @internal */
  readonly parts: RigPart[] = []
  /** @internal By node: where its weights start among all the weights, in vectors, and how many it has. */
  readonly morphs = new Map<number, { readonly start: number; readonly count: number }>()
  /** @internal */
  readonly paletteVectors: number
  /** @internal */
  readonly morphVectors: number
  private readonly indexes: ReadonlyMap<string, number>

  /** @internal The data must have been checked. */
  constructor(nodes: readonly RigNode[], skins: readonly ModelSkin[] = [], clips: readonly ModelClip[] = []) {
    this.nodes = nodes
    this.skins = skins
    this.names = uniqueNames(nodes.map(({ name }, index) => name || `node ${index}`))
    this.indexes = new Map(this.names.map((name, index) => [name, index]))
    const clipNames = uniqueNames(clips.map(({ name }, index) => name || `clip ${index}`))
    this.clips = clips.map(({ duration, channels }, index) => {
      const named = channels.map(({ node, ...keys }) => ({ ...keys, joint: this.names[node] }))
      return new Clip({ name: clipNames[index], duration, channels: named, markers: [] })
    })

    const keyed = clips.flatMap(({ channels }) => channels.filter(({ property }) => property !== 'morphWeights'))
    const moving = new Set([...skins.flatMap(({ joints }) => joints), ...keyed.map(({ node }) => node)])
    const moves: boolean[] = []
    for (const [index, { parent }] of nodes.entries())
      moves.push(moving.has(index) || (parent !== undefined && moves[parent]))
    this.moves = moves

    const paletteOffsets = [0]
    for (const { joints } of skins) paletteOffsets.push(paletteOffsets[paletteOffsets.length - 1] + joints.length * 3)
    this.paletteVectors = paletteOffsets[skins.length]
    let morphVectors = 0
    for (const [node, { meshes = [], skin: skinIndex }] of nodes.entries()) {
      for (const mesh of meshes) {
        const skin = skinIndex !== undefined && mesh.joints ? skins[skinIndex] : undefined
        if (!skin && !mesh.morphTargets?.length) continue
        this.parts.push({
          mesh,
          node,
          skin,
          paletteOffset: paletteOffsets[skinIndex ?? 0],
          morphOffset: this.paletteVectors + morphVectors,
        })
      }
      const count = meshes.reduce((most, { morphTargets = [] }) => Math.max(most, morphTargets.length), 0)
      if (count > 0) this.morphs.set(node, { start: morphVectors, count })
      morphVectors += Math.ceil(count / 4)
    }
    this.morphVectors = morphVectors
  }

  /** The names of the joints that move. */
  get joints(): string[] {
    return this.names.filter((_, node) => this.moves[node])
  }

  /** The names of the morph targets. One that has none goes by its number. */
  get morphTargets(): string[] {
    return [
      ...new Set(
        this.parts.flatMap(({ mesh }) => mesh.morphTargets?.map(({ name }, index) => name ?? `${index}`) ?? []),
      ),
    ]
  }

  clip(name: string): Clip {
    const clip = this.clips.find((each) => each.name === name)
    if (clip) return clip
    throw unknownName(
      'UNKNOWN_CLIP',
      'clip',
      name,
      this.clips.map((each) => each.name),
    )
  }

  /** @internal */
  jointIndex(name: string): number {
    const index = this.indexes.get(name)
    if (index !== undefined) return index
    throw unknownName('UNKNOWN_JOINT', 'joint', name, this.joints)
  }
}

const MOST_LISTED = 100

export function unknownName(
  code: 'UNKNOWN_CLIP' | 'UNKNOWN_JOINT',
  noun: string,
  name: string,
  known: readonly string[],
): ColonnadeError {
  const rest = known.length > MOST_LISTED ? ` and ${known.length - MOST_LISTED} more` : ''
  const list =
    known.length > 0 ? `There are: ${known.slice(0, MOST_LISTED).map(show).join(', ')}${rest}.` : 'There are none.'
  return new ColonnadeError(code, `No ${noun} is named ${show(name)}. ${list}`)
}

export function matrixOf({ position = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] }: Pose = {}): mat4 {
  const unit = quat.normalize([0, 0, 0, 1], rotation as ReadonlyQuat)
  return mat4.fromRotationTranslationScale(new Float64Array(16), unit, position as ReadonlyVec3, scale as ReadonlyVec3)
}

/** For each node at rest: from its space to the model's. */
export function restMatrices(nodes: readonly RigNode[]): mat4[] {
  const matrices: mat4[] = []
  for (const { parent, pose } of nodes) {
    const matrix = matrixOf(pose)
    matrices.push(parent === undefined ? matrix : mat4.multiply(matrix, matrices[parent], matrix))
  }
  return matrices
}

function uniqueNames(names: readonly string[]): string[] {
  const taken = new Set(names)
  const counts = new Map<string, number>()
  return names.map((name) => {
    let count = (counts.get(name) ?? 0) + 1
    while (count > 1 && taken.has(`${name}.${count}`)) count++
    counts.set(name, count)
    return count === 1 ? name : `${name}.${count}`
  })
}
