import type { Vec3 } from 'colonnade'
import { quat, vec2 } from 'gl-matrix'
import { BONES, isFront, JOINTS, type JointName, LEGS, type Leg, restOf, TOE } from './skeleton.ts'

/** Where a foot is, relative to where it stands at rest. */
export interface Foot {
  readonly ahead: number
  readonly lift: number
  /** The radians by which the hoof is tipped over its toe. */
  readonly curl: number
  /** The radians by which a front knee is bent. A hock bends as its leg shortens. */
  readonly fold: number
}

/** Pitch (nose up), yaw (to the left) and roll, in radians. */
export type Turn = readonly [pitch: number, yaw?: number, roll?: number]

/** A moment of a clip, as an animator thinks of it. The legs follow from it. */
export interface Posture {
  /** Of the middle of the back, in metres. */
  readonly rise: number
  /** Of the whole trunk, nose up. */
  readonly pitch: number
  /** How far the back is rounded, at each of its two joints. */
  readonly arch: number
  readonly turns: Partial<Record<JointName, Turn>>
  readonly foot: (leg: Leg) => Foot
}

// Trunk and legs move in the side view alone, as [y, z], where turning about +X adds to a vector's angle.
const sideView = ([, y, z]: Vec3): vec2 => [y, z]
const angleOf = (vector: vec2) => Math.atan2(vector[1], vector[0])
const turned = (vector: vec2, angle: number) => vec2.rotate([0, 0], vector, [0, 0], angle)
const plus = (a: vec2, b: vec2) => vec2.add([0, 0], a, b)
const minus = (a: vec2, b: vec2) => vec2.subtract([0, 0], a, b)
const bone = (from: JointName, to: JointName) => minus(sideView(restOf(to)), sideView(restOf(from)))

/** The radians that a hock bends for each metre that its leg is shortened. */
const HOCK_SPRING = 3.2

/** The hips' position, and a rotation for each of `JOINTS`. */
export function solve({ rise, pitch, arch, turns, foot }: Posture): { position: Vec3; rotations: quat[] } {
  const spine = plus(sideView(restOf('Spine')), [rise, 0])
  const hips = plus(spine, turned(bone('Spine', 'Hips'), pitch + arch))
  const chest = plus(spine, turned(bone('Spine', 'Chest'), pitch))
  const all: Posture['turns'] = { ...turns, Hips: [pitch + arch], Spine: [-arch], Chest: [-arch] }

  for (const leg of LEGS) {
    const [girdle, origin, tilt] = isFront(leg)
      ? (['Chest', chest, pitch - arch] as const)
      : (['Hips', hips, pitch + arch] as const)
    const top = plus(origin, turned(bone(girdle, `${leg}Upper`), tilt))
    reach(leg, top, foot(leg)).forEach((angle, index, angles) => {
      all[`${leg}${BONES[index]}`] = [angle - (angles[index - 1] ?? tilt)]
    })
  }
  return { position: [0, hips[0], hips[1]], rotations: JOINTS.map(({ name }) => rotationOf(all[name] ?? [0])) }
}

/** Each bone's pitch in the model's space. With the knee or hock bent first, what is left is two-bone IK. */
function reach(leg: Leg, top: vec2, { ahead, lift, curl, fold }: Foot): number[] {
  const toe = plus(sideView(restOf(`${leg}Hoof`)), plus(sideView(TOE), [lift, -ahead]))
  const span = minus(minus(toe, turned(sideView(TOE), -curl)), top)
  const distance = vec2.length(span)
  const shortened = vec2.length(bone(`${leg}Upper`, `${leg}Hoof`)) - distance
  const bend = isFront(leg) ? -fold : Math.max(HOCK_SPRING * shortened, -0.5)

  const upper = bone(`${leg}Upper`, `${leg}Lower`)
  const lower = plus(bone(`${leg}Lower`, `${leg}Cannon`), turned(bone(`${leg}Cannon`, `${leg}Hoof`), bend))
  const [a, b] = [vec2.length(upper), vec2.length(lower)]
  // The law of cosines. Elbows point back and stifles forward; a leg that cannot reach is straight.
  const opening = Math.acos(Math.min((a * a + distance * distance - b * b) / (2 * a * distance), 1))
  const upperPitch = angleOf(span) + (isFront(leg) ? -opening : opening) - angleOf(upper)
  const lowerPitch = angleOf(minus(span, turned(upper, upperPitch))) - angleOf(lower)
  return [upperPitch, lowerPitch, lowerPitch + bend, -curl]
}

function rotationOf([pitch, yaw = 0, roll = 0]: Turn): quat {
  const out = quat.create()
  quat.rotateY(out, out, yaw)
  // Whole turns are dropped, so that neighbouring keys never differ in sign.
  quat.rotateX(out, out, Math.atan2(Math.sin(pitch), Math.cos(pitch)))
  return quat.rotateZ(out, out, roll)
}
