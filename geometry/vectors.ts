import { type ReadonlyVec3, vec3 } from 'gl-matrix'

/** Below this share of its squared length, what is left of a vector after a projection is rounding. */
const LEAST_REMAINDER = 1e-10

export function readVector(out: vec3, values: ArrayLike<number>, start: number): vec3 {
  return vec3.set(out, values[start], values[start + 1], values[start + 2])
}

/** Adds `vector * weight` to the three numbers at `start`. */
export function accumulate(sums: Float32Array, start: number, vector: ReadonlyVec3, weight: number): void {
  for (let axis = 0; axis < 3; axis++) sums[start + axis] += vector[axis] * weight
}

/** Makes `vector` a unit vector at right angles to the unit `normal`. Returns false if it has no such part. */
export function flatten(vector: vec3, normal: ReadonlyVec3): boolean {
  const before = vec3.squaredLength(vector)
  vec3.scaleAndAdd(vector, vector, normal, -vec3.dot(vector, normal))
  const remains = vec3.squaredLength(vector) > before * LEAST_REMAINDER
  vec3.normalize(vector, vector)
  return remains
}

/** As `flatten`, but a vector with no such part becomes any tangent. */
export function makeTangent(vector: vec3, normal: ReadonlyVec3): vec3 {
  if (flatten(vector, normal)) return vector
  flatten(Math.abs(normal[0]) < 0.9 ? vec3.set(vector, 1, 0, 0) : vec3.set(vector, 0, 0, 1), normal)
  return vector
}
