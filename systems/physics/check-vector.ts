import { ColonnadeError, show } from '../../ecs/errors.ts'
import { LARGEST } from './rules.ts'

/** Throws unless `vector` is so many numbers that Rapier can take. */
export function checkVector(label: string, vector: ArrayLike<number>, length = 3): void {
  let isSound = vector?.length === length
  let areFinite = true
  for (let at = 0; isSound && at < length; at++) {
    areFinite = typeof vector[at] !== 'number' || Number.isFinite(vector[at])
    isSound = typeof vector[at] === 'number' && Math.abs(vector[at]) <= LARGEST
  }
  if (isSound) return
  const message = `${label} must be ${length} numbers within ±${LARGEST}; got ${show(vector)}.`
  throw new ColonnadeError(areFinite ? 'INVALID_ARGUMENT' : 'NOT_FINITE', message)
}
