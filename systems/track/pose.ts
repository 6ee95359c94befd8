import { quat, vec3 } from 'gl-matrix'
import type { Quat, Vec3 } from '../../ecs/schema.ts'

/** A position and a rotation of unit length. Tracks have no scale. */
export interface Pose {
  readonly position: Vec3
  readonly rotation: Quat
}

export function createPose(): Pose {
  return { position: [0, 0, 0], rotation: [0, 0, 0, 1] }
}

export function resetPose(out: Pose): Pose {
  vec3.zero(out.position)
  quat.identity(out.rotation)
  return out
}

/** Takes `pose` out of `frame`, to the space that `frame` is in. `out` may be `pose`. */
export function leaveFrame(out: Pose, pose: Pose, frame: Pose): Pose {
  vec3.transformQuat(out.position, pose.position, frame.rotation)
  vec3.add(out.position, out.position, frame.position)
  quat.multiply(out.rotation, frame.rotation, pose.rotation)
  return out
}

// Scratch space, which carries nothing from one call to the next.
const inverse: Quat = [0, 0, 0, 1]

/** Undoes `leaveFrame`. */
export function enterFrame(out: Pose, pose: Pose, frame: Pose): Pose {
  quat.conjugate(inverse, frame.rotation)
  vec3.subtract(out.position, pose.position, frame.position)
  vec3.transformQuat(out.position, out.position, inverse)
  quat.multiply(out.rotation, inverse, pose.rotation)
  return out
}
