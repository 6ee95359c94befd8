// Math.sin, hypot and their kin may differ in their last bit between browsers, which would break a replay.
// These are built from the operations that do not.

export const TURN = 2 * Math.PI

/** Within about 0.001: a parabola for each half wave, bent a second time. */
export function sin(angle: number): number {
  const turns = angle * (1 / TURN)
  const part = turns - Math.floor(turns + 0.5)
  const rough = 8 * part * (1 - 2 * Math.abs(part))
  return rough * (0.775 + 0.225 * Math.abs(rough))
}

export function cos(angle: number): number {
  return sin(angle + TURN / 4)
}

export function length(x: number, y: number): number {
  return Math.sqrt(x * x + y * y)
}

export function within(value: number, limit: number): number {
  return Math.min(Math.max(value, -limit), limit)
}
