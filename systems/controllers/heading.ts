import { quat, type vec3 } from 'gl-matrix'

// A heading is a yaw about Y, then a pitch about X, with no roll. At 0 and 0 it faces -Z; they turn left and up.

/** Just short of vertical, where yaw would lose its meaning. */
export const STEEPEST_PITCH = Math.PI / 2 - 0.01

export function yawOf(forward: vec3): number {
  // Subtracting from 0 gives no -0, so that straight up or down has a yaw of 0 rather than of half a turn.
  return Math.atan2(0 - forward[0], 0 - forward[2])
}

export function pitchOf(forward: vec3): number {
  return Math.atan2(forward[1], Math.sqrt(forward[0] ** 2 + forward[2] ** 2))
}

export function headingRotation(out: quat, yaw: number, pitch: number): quat {
  return quat.rotateX(out, quat.rotateY(out, quat.identity(out), yaw), pitch)
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(value, max))
}
