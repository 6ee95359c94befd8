import { type ReadonlyVec3, vec3 } from 'gl-matrix'
import { checkNumber } from '../../ecs/errors.ts'
import type { Vec3 } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { illuminance } from '../../render/lights/illuminance.ts'
import { LIGHT, LIGHT_KINDS, MOST_SUNS } from '../../render/lights/light-list.ts'
import { INDIRECT, Light } from './components.ts'
import { writeLightRecord } from './record.ts'

// Scratch space, which carries nothing from one call to the next.
const record = /* @__PURE__ */ new Float32Array(LIGHT.size)
const unitNormal: vec3 = [0, 0, 0]

/**
 * The lux of red, green and blue that the world's lights give at a point, as the shader has it but for shadows and the
 * surroundings: on a surface with this normal, or with none, as if facing each light in turn.
 */
export function lightAt(world: World, point: ReadonlyVec3, normal?: ReadonlyVec3, out: Vec3 = [0, 0, 0]): Vec3 {
  const facing = normal && vec3.normalize(unitNormal, normal)
  let suns = 0
  out.fill(0)
  for (const entity of world.query(Light)) {
    if (world.store(Light).role[entity] === INDIRECT) continue
    writeLightRecord(world, entity, 1, record, 0)
    if (record[LIGHT.kind] === LIGHT_KINDS.directional ? ++suns > MOST_SUNS : record[LIGHT.range] === 0) continue
    const share = illuminance(record, point, facing)
    for (let channel = 0; channel < 3; channel++) out[channel] += record[LIGHT.power + channel] * share
  }
  return out
}

/** The intensity of a bare bulb, for a point or spot light. A filament gives about 15 lumens a watt, an LED 90. */
export function candelaFromWatts(watts: number, lumensPerWatt = 15): number {
  return (
    (checkNumber('watts', watts, { min: 0 }) * checkNumber('lumensPerWatt', lumensPerWatt, { min: 0 })) / (4 * Math.PI)
  )
}
