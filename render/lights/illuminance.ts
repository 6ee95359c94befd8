import { type ReadonlyVec3, vec3 } from 'gl-matrix'
import { LIGHT, LIGHT_KINDS } from './light-list.ts'

// Scratch space, which carries nothing from one call to the next.
const offset: vec3 = [0, 0, 0]
const forward: vec3 = [0, 0, 0]
const right: vec3 = [0, 0, 0]
const up: vec3 = [0, 0, 0]
const facing: vec3 = [0, 0, 0]
const from: vec3 = [0, 0, 0]
const to: vec3 = [0, 0, 0]
const rises: vec3 = [0, 0, 0]
const sets: vec3 = [0, 0, 0]
const across: vec3 = [0, 0, 0]

/**
 * The lux that one unit of a light's power gives at a point: on a surface with this unit normal, or with none, on one
 * that faces the light. `light` is its record. lighting.glsl does the same sums.
 */
export function illuminance(light: Float32Array, point: ReadonlyVec3, normal: ReadonlyVec3 | undefined): number {
  for (let axis = 0; axis < 3; axis++) {
    offset[axis] = light[LIGHT.position + axis] - point[axis]
    forward[axis] = light[LIGHT.forward + axis]
    right[axis] = light[LIGHT.right + axis]
  }
  const kind = light[LIGHT.kind]
  if (kind === LIGHT_KINDS.directional) return normal ? Math.max(0, -vec3.dot(normal, forward)) : 1

  const window = Math.max(0, 1 - (vec3.length(offset) / light[LIGHT.range]) ** 4) ** 2
  if (normal) vec3.copy(facing, normal)
  else vec3.normalize(facing, offset)
  vec3.cross(up, right, forward)
  if (kind === LIGHT_KINDS.area) {
    return vec3.dot(offset, forward) < 0 ? window * projectedSolidAngle(light[LIGHT.shape], light[LIGHT.shape + 1]) : 0
  }

  const distance = Math.max(vec3.length(offset), 0.01)
  const away = vec3.scale(offset, offset, -1 / distance)
  const dimming =
    light[LIGHT.attenuation] + (light[LIGHT.attenuation + 1] + light[LIGHT.attenuation + 2] * distance) * distance
  const arriving = (window * Math.max(0, -vec3.dot(facing, away))) / dimming
  if (kind === LIGHT_KINDS.point) return arriving
  const ahead = vec3.dot(away, forward)
  if (kind === LIGHT_KINDS.roundSpot) return arriving * edge(light, 0, ahead)
  if (ahead <= 0) return 0
  const upright = edge(light, 0, ahead / Math.hypot(ahead, vec3.dot(away, up)))
  return arriving * upright * edge(light, 2, ahead / Math.hypot(ahead, vec3.dot(away, right)))
}

/** GLSL's smoothstep, between a pair of cosines in the light's shape. */
function edge(light: Float32Array, pair: number, cosine: number): number {
  const outer = light[LIGHT.shape + pair]
  const share = Math.min(Math.max((cosine - outer) / (light[LIGHT.shape + pair + 1] - outer), 0), 1)
  return share * share * (3 - 2 * share)
}

/** Lambert's formula for the rectangle at `offset`, cut off at the horizon of `facing`. */
function projectedSolidAngle(halfWidth: number, halfHeight: number): number {
  vec3.zero(rises)
  vec3.zero(sets)
  let sum = 0
  for (let side = 0; side < 4; side++) {
    const fromHeight = vec3.dot(facing, corner(from, side, halfWidth, halfHeight))
    const toHeight = vec3.dot(facing, corner(to, (side + 1) % 4, halfWidth, halfHeight))
    if (fromHeight < 0 && toHeight < 0) continue
    const crossing = fromHeight / (fromHeight - toHeight)
    if (fromHeight < 0) vec3.copy(rises, vec3.lerp(from, from, to, crossing))
    else if (toHeight < 0) vec3.copy(sets, vec3.lerp(to, from, to, crossing))
    sum += edgeTerm(from, to)
  }
  return Math.abs(sum + edgeTerm(sets, rises)) / 2
}

function corner(out: vec3, index: number, halfWidth: number, halfHeight: number): vec3 {
  vec3.scaleAndAdd(out, offset, right, index === 1 || index === 2 ? halfWidth : -halfWidth)
  return vec3.scaleAndAdd(out, out, up, index >= 2 ? halfHeight : -halfHeight)
}

function edgeTerm(a: ReadonlyVec3, b: ReadonlyVec3): number {
  const sine = vec3.length(vec3.cross(across, a, b))
  return sine > 0 ? (Math.atan2(sine, vec3.dot(a, b)) * vec3.dot(across, facing)) / sine : 0
}
