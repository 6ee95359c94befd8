import type { Log } from '../../ecs/log.ts'
import type { World } from '../../ecs/world.ts'
import { LIGHT, LIGHT_KINDS, LightList, MOST_SUNS } from '../../render/lights/light-list.ts'
import type { Partition } from '../camera/partition.ts'
import { INDIRECT, Light } from './components.ts'
import { writeLightRecord } from './record.ts'

const TOO_MANY_SUNS = `Only the first ${MOST_SUNS} directional lights shine.`

/** Collects the lights that reach into view, in the form that the renderer takes. */
export class LightGatherer {
  readonly suns = new LightList()
  readonly lamps = new LightList()

  update(world: World, alpha: number, planes: Float32Array, log: Log, partition?: Partition): void {
    const { suns, lamps } = this
    const { type, role } = world.store(Light)
    const entities = world.query(Light)
    suns.count = lamps.count = 0
    for (let index = 0; index < entities.length; index++) {
      if (role[entities[index]] === INDIRECT) continue
      const isSun = type[entities[index]] === LIGHT_KINDS.directional
      const list = isSun ? suns : lamps
      const at = list.reserve()
      writeLightRecord(world, entities[index], alpha, list.data, at)
      if (partition?.shines(entities[index], list.data, at) === false) continue
      if (isSun && suns.count === MOST_SUNS) log.warnOnce(TOO_MANY_SUNS)
      else if (isSun || reachesInto(planes, list.data, at)) list.count++
    }
  }
}

/** Whether the range of the light whose record starts at `at` touches what six planes enclose. */
export function reachesInto(planes: Float32Array, lights: Float32Array, at: number): boolean {
  const range = lights[at + LIGHT.range]
  for (let plane = 0; plane < 24; plane += 4) {
    const distance =
      planes[plane] * lights[at] +
      planes[plane + 1] * lights[at + 1] +
      planes[plane + 2] * lights[at + 2] +
      planes[plane + 3]
    // Written so that NaN, from a broken pose, counts as outside.
    if (!(distance > -range)) return false
  }
  return range > 0
}
