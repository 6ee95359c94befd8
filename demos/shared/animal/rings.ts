import type { Color, Vec3 } from 'colonnade'
import type { Ring } from './loft.ts'
import { indexOf, type JointName } from './skeleton.ts'

export type Paint = Ring['paint']

export const plain =
  (color: Color): Paint =>
  () =>
    color

/** A ring that follows `joint`, and by `share` the `other` one. */
export function ring(at: Vec3, size: Ring['size'], paint: Paint, joint: JointName, other = joint, share = 0.5): Ring {
  return { at, size, paint, skin: [indexOf(joint), indexOf(other), share] }
}
