import type { World } from '../../../ecs/world.ts'
import { LIGHT, LIGHT_KINDS, LightList, MOST_SUNS } from '../../../render/lights/light-list.ts'
import { LIGHT_ROLES, type TraceLights } from '../../../render/trace/scene.ts'
import { Light } from '../../light/components.ts'
import { writeLightRecord } from '../../light/record.ts'

/** Every light that shines, wherever the camera is. `alpha` is as for `worldMatrix`. */
export function captureLights(world: World, alpha = 1): TraceLights {
  const { type, role } = world.store(Light)
  const list = new LightList()
  const roles: number[] = []
  let suns = 0
  for (const entity of world.query(Light)) {
    const isSun = type[entity] === LIGHT_KINDS.directional
    if (isSun && role[entity] !== LIGHT_ROLES.indirect && ++suns > MOST_SUNS) continue
    const at = list.reserve()
    writeLightRecord(world, entity, alpha, list.data, at)
    const isBroken = Number.isNaN(list.data[at + LIGHT.position] + list.data[at + LIGHT.forward])
    if (isBroken || !(isSun || list.data[at + LIGHT.range] > 0)) continue
    roles.push(role[entity])
    list.count++
  }
  return { count: list.count, records: list.data.slice(0, list.count * LIGHT.size), roles: Uint8Array.from(roles) }
}
