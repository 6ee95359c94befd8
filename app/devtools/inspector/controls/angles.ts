import { quat } from 'gl-matrix'
import { type Access, type Editor, isSame } from './control.ts'

const DEGREES = 180 / Math.PI
/** Nearer to straight up or down than this sine, yaw and roll cannot be told apart in 32 bits. */
const POLE = 1 - 1e-7

/** Edits a quaternion as degrees about X, Y and Z: pitch, yaw and roll. Yaw is outermost, and roll innermost. */
export function anglesControl(label: string, rotation: Access<number[]>): Editor {
  // Many triples give one rotation. The one that was typed is shown for as long as it holds.
  let typed: { angles: number[]; rotation: number[] } | undefined
  return {
    kind: 'angles',
    label,
    read: () => (typed && isSame(typed.rotation, rotation.read()) ? typed.angles : toAngles(rotation.read())),
    write(angles) {
      rotation.write([...quat.fromEuler([0, 0, 0, 1], angles[0], angles[1], angles[2], 'yxz')])
      typed = { angles, rotation: rotation.read() }
    },
  }
}

function toAngles(rotation: number[]): number[] {
  const [x, y, z, w] = quat.normalize([0, 0, 0, 1], rotation)
  const sine = Math.max(-1, Math.min(1, 2 * (w * x - y * z)))
  const isAtPole = Math.abs(sine) > POLE
  const yaw = isAtPole
    ? Math.atan2(2 * (w * y - x * z), 1 - 2 * (y * y + z * z))
    : Math.atan2(2 * (w * y + x * z), 1 - 2 * (x * x + y * y))
  const roll = isAtPole ? 0 : Math.atan2(2 * (w * z + x * y), 1 - 2 * (x * x + z * z))
  // Rounded past the noise of 32 bits; adding 0 makes -0 plain.
  return [Math.asin(sine), yaw, roll].map((angle) => Math.round(angle * DEGREES * 1e4) / 1e4 + 0)
}
