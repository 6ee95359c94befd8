import { createModel, type Model, type ModelClip, type ModelData, type ModelNode, standardMaterial } from 'colonnade'
import { mat4, vec3 } from 'gl-matrix'
import { deerTubes } from './body.ts'
import { RUN, run, WALK, walk } from './gaits.ts'
import { loft } from './loft.ts'
import { type Posture, solve } from './posture.ts'
import { graze, idle, REST_SECONDS } from './rests.ts'
import { indexOf, JOINTS, type Joint, restOf } from './skeleton.ts'

export { RUN_SPEED, WALK_SPEED } from './gaits.ts'

/** A doe, 1.2 m at the shoulder and facing -Z, with the clips 'Idle', 'Walk', 'Run' and 'Graze', which loop in place. */
export function createDeer(): Model {
  return createModel(deerData())
}

export function deerData(): ModelData {
  const mesh = { ...loft(deerTubes()), material: standardMaterial({ roughness: 0.9, flatShading: true }) }
  const inverseBinds = JOINTS.flatMap(({ at: [x, y, z] }) => [...mat4.fromTranslation(mat4.create(), [-x, -y, -z])])
  return {
    nodes: [...JOINTS.map(nodeOf), { name: 'Deer', meshes: [mesh], skin: 0 }],
    skins: [{ joints: JOINTS.map((_, index) => index), inverseBindMatrices: Float32Array.from(inverseBinds) }],
    clips: [
      bake('Idle', REST_SECONDS, 100, idle),
      bake('Walk', WALK.seconds, 40, walk),
      bake('Run', RUN.seconds, 50, run),
      bake('Graze', REST_SECONDS, 100, graze),
    ],
  }
}

function nodeOf({ name, parent, at }: Joint): ModelNode {
  if (!parent) return { name, pose: { position: at } }
  return { name, parent: indexOf(parent), pose: { position: [...vec3.subtract([0, 0, 0], at, restOf(parent))] } }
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
