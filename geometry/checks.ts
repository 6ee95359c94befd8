import { ColonnadeError, checkNumber, show } from '../ecs/errors.ts'
import { Geometry } from './geometry.ts'

const MOST_SEGMENTS = 1024

export function checkLength(owner: string, option: string, metres: unknown): number {
  return checkNumber(`${owner}: "${option}"`, metres, { above: 0 })
}

export function checkSegments(owner: string, segments: unknown = 32, min = 3, option = 'segments'): number {
  return checkNumber(`${owner}: "${option}"`, segments, { integer: true, min, max: MOST_SEGMENTS })
}

export function checkSweep(owner: string, sweep: unknown = 2 * Math.PI): number {
  return checkNumber(`${owner}: "sweep", in radians,`, sweep, { above: 0, max: 2 * Math.PI })
}

export function checkCreaseAngle(owner: string, angle: unknown = Math.PI / 6): number {
  return checkNumber(`${owner}: "creaseAngle", in radians,`, angle, { min: 0, max: Math.PI })
}

/** Returns a copy of `list` if it holds one of `lengths` finite numbers. `form` says what is wanted in the error. */
export function checkNumbers(label: string, list: unknown, lengths: readonly number[], form: string): number[] {
  const numbers = lengths.includes(Object(list).length) ? Array.from(list as ArrayLike<number>) : null
  if (numbers?.every(Number.isFinite)) return numbers
  throw new ColonnadeError('INVALID_ARGUMENT', `${label} must be ${form}; got ${show(list)}.`)
}

export function checkGeometry(owner: string, geometry: unknown): void {
  if (geometry instanceof Geometry) return
  throw new ColonnadeError(
    'INVALID_ARGUMENT',
    `${owner} takes a geometry, as from box() or createGeometry(); got ${show(geometry)}.`,
  )
}

export function checkTriangles(owner: string, geometry: Geometry): void {
  checkGeometry(owner, geometry)
  if (geometry.topology === 'triangles') return
  throw new ColonnadeError('INVALID_GEOMETRY', `${owner} needs triangles; got ${geometry.topology}.`)
}
