import { type quat, type ReadonlyVec3, vec3, vec4 } from 'gl-matrix'

const UP: ReadonlyVec3 = [0, 1, 0]
const ALMOST_PARALLEL = 1e-12

// Scratch space, which carries nothing from one call to the next.
const right: vec3 = [0, 0, 0]
const above: vec3 = [0, 0, 0]
const back: vec3 = [0, 0, 0]

/** The rotation that turns -Z to `direction`, keeping +Y as near to `up` as it can. A zero direction gives none. */
export function lookRotation<Out extends quat>(out: Out, direction: ReadonlyVec3, up: ReadonlyVec3 = UP): Out {
  if (vec3.squaredLength(direction) === 0) return vec4.set(out, 0, 0, 0, 1) as Out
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
  return vec4.normalize(out, scaledRotation(out)) as Out
}

/**
 * The rotation of the three axes, times whichever of its parts is largest (Shepperd, 1978). gl-matrix has this in its
 * `quat` module, but bundlers cannot trim that, and every game would carry it.
 */
function scaledRotation(out: quat): quat {
  const x = right[0]
  const y = above[1]
  const z = back[2]
  if (x + y + z > 0) return vec4.set(out, above[2] - back[1], back[0] - right[2], right[1] - above[0], 1 + x + y + z)
  if (x >= y && x >= z) return vec4.set(out, 1 + x - y - z, right[1] + above[0], back[0] + right[2], above[2] - back[1])
  if (y >= z) return vec4.set(out, right[1] + above[0], 1 - x + y - z, above[2] + back[1], back[0] - right[2])
  return vec4.set(out, back[0] + right[2], above[2] + back[1], 1 - x - y + z, right[1] - above[0])
}
