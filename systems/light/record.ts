import { vec3 } from 'gl-matrix'
import type { Entity, Store } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { LIGHT, LIGHT_KINDS } from '../../render/lights/light-list.ts'
import { worldMatrix } from '../transform/pose.ts'
import { Light } from './components.ts'

type Columns = Store<typeof Light.schema>

/** By `Light.type`. */
const KINDS = [LIGHT_KINDS.directional, LIGHT_KINDS.point, LIGHT_KINDS.roundSpot, LIGHT_KINDS.area]

// Scratch space, which carries nothing from one call to the next.
const matrix = /* @__PURE__ */ new Float64Array(16)
const forward = /* @__PURE__ */ new Float64Array(3)
const right = /* @__PURE__ */ new Float64Array(3)

/** Writes an entity's light as a record of light-list.ts, from `out[at]` on. */
export function writeLightRecord(world: World, entity: Entity, alpha: number, out: Float32Array, at: number): void {
  const light = world.store(Light)
  worldMatrix(world, entity, matrix, alpha)
  vec3.normalize(forward, vec3.set(forward, -matrix[8], -matrix[9], -matrix[10]))
  vec3.normalize(right, vec3.cross(right, forward, vec3.set(right, matrix[4], matrix[5], matrix[6])))
  for (let axis = 0; axis < 3; axis++) {
    out[at + LIGHT.position + axis] = matrix[12 + axis]
    out[at + LIGHT.forward + axis] = forward[axis]
    out[at + LIGHT.right + axis] = right[axis]
  }

  const kind = KINDS[light.type[entity]]
  const intensity = Math.max(0, light.intensity[entity])
  out[at + LIGHT.power] = light.color.r[entity] * intensity
  out[at + LIGHT.power + 1] = light.color.g[entity] * intensity
  out[at + LIGHT.power + 2] = light.color.b[entity] * intensity
  out[at + LIGHT.kind] = kind === LIGHT_KINDS.roundSpot ? kind + light.beam[entity] : kind
  out[at + LIGHT.attenuation] = light.attenuation.x[entity]
  out[at + LIGHT.attenuation + 1] = light.attenuation.y[entity]
  out[at + LIGHT.attenuation + 2] = light.attenuation.z[entity]
  out[at + LIGHT.shadow] = 0
  out[at + LIGHT.castsShadow] = light.shadows[entity]
  out[at + LIGHT.softness] = light.shadowSoftness[entity]
  out[at + LIGHT.bias] = light.shadowBias[entity]
  out[at + LIGHT.shadowDistance] = light.shadowDistance[entity]
  if (kind === LIGHT_KINDS.roundSpot) writeBeam(light, entity, out, at + LIGHT.shape)
  if (kind === LIGHT_KINDS.area) {
    out[at + LIGHT.shape] = light.size.x[entity] / 2
    out[at + LIGHT.shape + 1] = light.size.y[entity] / 2
  }
  out[at + LIGHT.range] = light.range[entity] > 0 ? light.range[entity] : rangeToCutoff(light, entity, out, at)
}

function writeBeam(light: Columns, entity: Entity, out: Float32Array, at: number): void {
  const upright = light.angle[entity]
  const aspect = light.beam[entity] ? light.size.x[entity] / light.size.y[entity] : 1
  for (let pair = 0; pair < 4; pair += 2) {
    const angle = pair === 0 ? upright : Math.atan2(Math.sin(upright) * aspect, Math.cos(upright))
    out[at + pair] = Math.cos(angle)
    // The two edges of a smoothstep must differ.
    out[at + pair + 1] = Math.max(Math.cos(angle * light.hardness[entity]), Math.cos(angle) + 1e-6)
  }
}

/** The distance at which the light's brightest channel has fallen to its cutoff. */
function rangeToCutoff(light: Columns, entity: Entity, record: Float32Array, at: number): number {
  const peak = Math.max(record[at + LIGHT.power], record[at + LIGHT.power + 1], record[at + LIGHT.power + 2])
  const dimming = peak / light.cutoff[entity]
  if (record[at + LIGHT.kind] === LIGHT_KINDS.area) {
    const width = light.size.x[entity]
    const height = light.size.y[entity]
    return Math.sqrt(dimming * width * height) + Math.sqrt(width * width + height * height) / 2
  }
  // The positive root of c + l d + q d² = dimming, in the form that also holds when q is 0.
  const excess = dimming - light.attenuation.x[entity]
  const linear = light.attenuation.y[entity]
  return excess > 0 ? (2 * excess) / (linear + Math.sqrt(linear ** 2 + 4 * light.attenuation.z[entity] * excess)) : 0
}
