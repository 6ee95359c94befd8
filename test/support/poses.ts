import fc from 'fast-check'
import { mat4, quat } from 'gl-matrix'
import { expect } from 'vitest'

/** Evenly spread hundredths: fast-check's own floats crowd around zero. */
export const between = (min, max) => fc.noBias(fc.integer({ min: min * 100, max: max * 100 })).map((n) => n / 100)

export const point = (reach) => fc.tuple(between(-reach, reach), between(-reach, reach), between(-reach, reach))

/** Not of unit length. */
export const rotation = fc.tuple(point(2), between(-2, 2)).map(([axis, w]) => [...axis, w || 1])

const signedScale = fc.tuple(between(0.5, 2), fc.boolean()).map(([size, mirrored]) => (mirrored ? -size : size))

/** Unevenly scaled and often mirrored, so that a chain of them shears. */
export const pose = (reach = 5) =>
  fc.record({ position: point(reach), rotation, scale: fc.tuple(signedScale, signedScale, signedScale) })

export const identity = () => mat4.identity([])

export function matrixOf({ position = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] }) {
  return mat4.fromRotationTranslationScale([], quat.normalize([], rotation), position, scale)
}

/** Equal to within `tolerance` of the largest expected number, or of 1. */
export function expectClose(actual, expected, tolerance = 1e-4) {
  const allowed = tolerance * Math.max(1, ...Array.from(expected, Math.abs))
  const snapped = Array.from(actual, (value, at) => (Math.abs(value - expected[at]) <= allowed ? expected[at] : value))
  expect(snapped).toEqual([...expected])
}
