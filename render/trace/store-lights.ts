import { LIGHT, LIGHT_KINDS } from '../lights/light-list.ts'
import type { Blocks, Words } from './blocks.ts'
import { sumOf } from './distribution.ts'
import { storeLightTree, type TreeLight } from './light-tree.ts'
import type { TraceLights } from './scene.ts'

/** In place of what only the shadow pass needs. */
const ROLE = LIGHT.castsShadow

/** Returns the kernel's `Lights`. Those that give nothing are left out. */
export function storeLights(blocks: Blocks, { count, records, roles }: TraceLights): Words {
  const suns = blocks.allocate(count * LIGHT.size)
  const lamps = blocks.allocate(count * LIGHT.size)
  const treeLights: TreeLight[] = []
  let sunCount = 0
  for (let index = 0; index < count; index++) {
    const record = records.subarray(index * LIGHT.size, (index + 1) * LIGHT.size)
    const power = record[LIGHT.power] + record[LIGHT.power + 1] + record[LIGHT.power + 2]
    const center = [record[LIGHT.position], record[LIGHT.position + 1], record[LIGHT.position + 2]]
    if (!(power > 0) || !Number.isFinite(power + sumOf(center))) continue
    const isSun = record[LIGHT.kind] === LIGHT_KINDS.directional
    const address = isSun ? suns + sunCount++ * record.byteLength : lamps + treeLights.length * record.byteLength
    blocks.heap.floats.set(record, address >> 2)
    blocks.heap.words[(address >> 2) + ROLE] = roles[index]
    if (isSun) continue
    const lamp = { address, center, reach: record[LIGHT.range], radius: 0, power }
    if (record[LIGHT.kind] === LIGHT_KINDS.area) {
      lamp.radius = Math.hypot(record[LIGHT.shape], record[LIGHT.shape + 1])
      lamp.power *= 4 * record[LIGHT.shape] * record[LIGHT.shape + 1]
    }
    treeLights.push(lamp)
  }
  return [suns, sunCount, lamps, treeLights.length, storeLightTree(blocks, treeLights)]
}
