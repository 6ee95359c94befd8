import { type mat3, quat, type ReadonlyVec3, vec3 } from 'gl-matrix'

const UP: ReadonlyVec3 = [0, 1, 0]
const ALMOST_PARALLEL = 1e-12

// Scratch space, which carries nothing from one call to the next.
const right: vec3 = [0, 0, 0]
const above: vec3 = [0, 0, 0]
const back: vec3 = [0, 0, 0]
const basis: mat3 = [0, 0, 0, 0, 0, 0, 0, 0, 0]

/** The rotation that turns -Z to `direction`, keeping +Y as near to `up` as it can. A zero direction gives none. */
export function lookRotation<Out extends quat>(out: Out, direction: ReadonlyVec3, up: ReadonlyVec3 = UP): Out {
  if (vec3.squaredLength(direction) === 0) return quat.identity(out) as Out
  vec3.normalize(back, vec3.negate(back, direction))
  vec3.cross(right, vec3.normalize(right, up), back)
  if (vec3.squaredLength(right) < ALMOST_PARALLEL) {
    // Looking along `up`, any roll will do; this one puts -Z at the top of a view from above.
    if (Math.abs(back[1]) > 0.5) vec3.set(right, 0, 0, -Math.sign(back[1]))
    else vec3.copy(right, UP)
    vec3.cross(right, right, back)
  }
  vec3.normalize(right, right)
  vec3.cross(above, back, right)
  for (let row = 0; row < 3; row++) {
    basis[row] = right[row]
    basis[3 + row] = above[row]
    basis[6 + row] = back[row]
  }
  return quat.normalize(out, quat.fromMat3(out, basis)) as Out
}
