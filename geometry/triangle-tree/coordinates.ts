import { ColonnadeError, show } from '../../ecs/errors.ts'

/** The square of a distance must fit in a 32-bit float. */
export const FARTHEST = /* @__PURE__ */ Math.fround(1e18)

/** Refuses NaN and what is too far away, among `count` values from `start`. */
export function checkCoordinates(label: string, values: Float32Array, start: number, count: number): void {
  for (let index = 0; index < count; index++) {
    if (Math.abs(values[start + index]) <= FARTHEST) continue
    const value = values[start + index]
    throw new ColonnadeError(
      Number.isFinite(value) ? 'LIMIT_EXCEEDED' : 'NOT_FINITE',
      `${label}[${index}] is ${value}; a triangle tree takes coordinates within ±1e18.`,
    )
  }
}

/** Copies a user's x, y, z to `floats` at `start`, and checks them. */
export function putPoint(label: string, point: ArrayLike<number>, floats: Float32Array, start: number): void {
  if (point?.length !== 3)
    throw new ColonnadeError('INVALID_ARGUMENT', `${label} must be [x, y, z]; got ${show(point)}.`)
  floats[start] = point[0]
  floats[start + 1] = point[1]
  floats[start + 2] = point[2]
  checkCoordinates(label, floats, start, 3)
}
