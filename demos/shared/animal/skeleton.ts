import type { Vec3 } from 'colonnade'

export const LEGS = ['FrontLeft', 'FrontRight', 'HindLeft', 'HindRight'] as const

export type Leg = (typeof LEGS)[number]

/** A leg's joints, from the top down. */
export const BONES = ['Upper', 'Lower', 'Cannon', 'Hoof'] as const

export type JointName =
  'Hips' | 'Spine' | 'Chest' | 'Neck' | 'Head' | 'LeftEar' | 'RightEar' | 'Tail' | `${Leg}${(typeof BONES)[number]}`

export interface Joint {
  readonly name: JointName
  readonly parent?: JointName
  /** In the model's space. No joint is turned at rest, so all share the model's axes. */
  readonly at: Vec3
}

/** From a hoof's joint to its tip, which is what stays put on the ground. */
export const TOE: Vec3 = [0, -0.1, -0.07]

export const isFront = (leg: Leg) => leg.startsWith('Front')

/** The sign of x. */
export const sideOf = (leg: Leg) => (leg.endsWith('Left') ? -1 : 1)

// Shoulder, elbow, knee and fetlock; hip, stifle, hock and fetlock.
const FRONT_LEG: Vec3[] = [
  [0.11, 1.02, -0.45],
  [0.13, 0.73, -0.31],
  [0.11, 0.41, -0.35],
  [0.1, 0.1, -0.34],
]
const HIND_LEG: Vec3[] = [
  [0.11, 1.02, 0.42],
  [0.14, 0.75, 0.31],
  [0.12, 0.47, 0.53],
  [0.11, 0.1, 0.5],
]

function jointsOf(leg: Leg): Joint[] {
  const girdle = isFront(leg) ? 'Chest' : 'Hips'
  return (isFront(leg) ? FRONT_LEG : HIND_LEG).map(([x, y, z], index) => ({
    name: `${leg}${BONES[index]}`,
    parent: index === 0 ? girdle : `${leg}${BONES[index - 1]}`,
    at: [x * sideOf(leg), y, z],
  }))
}

/** Parents come before their children. */
export const JOINTS: readonly Joint[] = [
  { name: 'Hips', at: [0, 1.02, 0.38] },
  { name: 'Spine', parent: 'Hips', at: [0, 1, 0.1] },
  { name: 'Chest', parent: 'Spine', at: [0, 1, -0.18] },
  { name: 'Neck', parent: 'Chest', at: [0, 1, -0.46] },
  { name: 'Head', parent: 'Neck', at: [0, 1.5, -0.74] },
  { name: 'LeftEar', parent: 'Head', at: [-0.06, 1.6, -0.72] },
  { name: 'RightEar', parent: 'Head', at: [0.06, 1.6, -0.72] },
  { name: 'Tail', parent: 'Hips', at: [0, 1.11, 0.6] },
  ...LEGS.flatMap(jointsOf),
]

export function indexOf(name: JointName): number {
  return JOINTS.findIndex((joint) => joint.name === name)
}

export function restOf(name: JointName): Vec3 {
  return JOINTS[indexOf(name)].at
}
