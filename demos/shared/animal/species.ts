import type { Material, ModelClip, ModelData, ModelNode, Vec3 } from 'colonnade'
import { mat4, vec3 } from 'gl-matrix'
import { RUN, run, WALK, walk } from './gaits.ts'
import { loft, type Tube } from './loft.ts'
import { type Posture, solve } from './posture.ts'
import { graze, idle, REST_SECONDS } from './rests.ts'
import { indexOf, JOINTS, type Joint, type JointName, restOf } from './skeleton.ts'

export type ClipName = 'Idle' | 'Walk' | 'Run' | 'Graze'

/** An animal on the shared trunk and legs, and so with the shared gaits. */
export interface Species {
  readonly name: string
  readonly material: Material
  readonly tubes: readonly Tube[]
  /** Simpler shapes, and the pixels below which each takes over. */
  readonly levels?: readonly { readonly tubes: readonly Tube[]; readonly below: number }[]
  /** Where it has these joints, if not where a deer does. No leg hangs from them. */
  readonly joints?: Partial<Record<'Neck' | 'Head' | 'LeftEar' | 'RightEar' | 'Tail', Vec3>>
  /** Turns to lay over those of a clip's posture. */
  readonly manner?: (clip: ClipName, phase: number, turns: Posture['turns']) => Posture['turns']
}

const CLIPS = [
  { clip: 'Idle', seconds: REST_SECONDS, steps: 100, postureAt: idle },
  { clip: 'Walk', seconds: WALK.seconds, steps: 40, postureAt: walk },
  { clip: 'Run', seconds: RUN.seconds, steps: 50, postureAt: run },
  { clip: 'Graze', seconds: REST_SECONDS, steps: 100, postureAt: graze },
] as const

/** A model that faces -Z, with the clips 'Idle', 'Walk', 'Run' and 'Graze', which loop in place. */
export function animalData({ name, material, tubes, levels, joints, manner }: Species): ModelData {
  const moved: Partial<Record<JointName, Vec3>> = joints ?? {}
  const placeOf = (joint: JointName) => moved[joint] ?? restOf(joint)
  function nodeOf({ name, parent }: Joint): ModelNode {
    if (!parent) return { name, pose: { position: placeOf(name) } }
    const position = [...vec3.subtract([0, 0, 0], placeOf(name), placeOf(parent))]
    return { name, parent: indexOf(parent), pose: { position } }
  }

  const mesh = { ...loft(tubes), material, levels: levels?.map(({ tubes, below }) => ({ ...loft(tubes), below })) }
  const inverseBinds = JOINTS.flatMap((joint) => {
    const [x, y, z] = placeOf(joint.name)
    return [...mat4.fromTranslation(mat4.create(), [-x, -y, -z])]
  })
  return {
    nodes: [...JOINTS.map(nodeOf), { name, meshes: [mesh], skin: 0 }],
    skins: [{ joints: JOINTS.map((_, index) => index), inverseBindMatrices: Float32Array.from(inverseBinds) }],
    clips: CLIPS.map(({ clip, seconds, steps, postureAt }) =>
      bake(clip, seconds, steps, (phase) => {
        const posture = postureAt(phase)
        return { ...posture, turns: { ...posture.turns, ...manner?.(clip, phase, posture.turns) } }
      }),
    ),
  }
}

/** Samples a cycle into evenly spaced keys, of which the last repeats the first. */
function bake(name: string, seconds: number, steps: number, postureAt: (phase: number) => Posture): ModelClip {
  const times = Float32Array.from({ length: steps + 1 }, (_, key) => (seconds * key) / steps)
  const poses = Array.from(times, (_, key) => solve(postureAt((key % steps) / steps)))
  const keys = (values: number[]) => ({ interpolation: 'linear' as const, times, values: Float32Array.from(values) })
  return {
    name,
    duration: times[steps],
    channels: [
      { node: indexOf('Hips'), property: 'position', ...keys(poses.flatMap(({ position }) => position)) },
      ...JOINTS.map((_, node) => ({
        node,
        property: 'rotation' as const,
        ...keys(poses.flatMap(({ rotations }) => [...rotations[node]])),
      })),
    ],
  }
}
