import type { Blocks } from './blocks.ts'

/** A lamp, a glowing instance, or a group of them, within a sphere. */
interface Source {
  readonly center: readonly number[]
  readonly radius: number
  /** From the centre to where its light has faded. */
  readonly reach: number
  readonly power: number
}

export interface TreeLight extends Source {
  /** Of its record. */
  readonly address: number
  /** Set by `storeLightTree`: the lane that leads to it at each level, in two bits, from the lowest up. */
  trail?: number
}

/** Where each row of four lanes starts, in words, after those of x, y and z. */
const NODE = { radius: 12, reach: 16, power: 20, children: 24, size: 28 } as const
const IS_LIGHT = 1

/** Writes the tree of kernel/light-tree.as.ts, and returns its root; 0 if there are no lights. */
export function storeLightTree(blocks: Blocks, lights: readonly TreeLight[]): number {
  if (lights.length === 0) return 0
  let next = blocks.allocate(lights.length * NODE.size)
  const { floats, words } = blocks.heap

  function storeGroup(group: readonly TreeLight[], trail: number, level: number): number {
    if (group.length === 1) {
      group[0].trail = trail
      return group[0].address + IS_LIGHT
    }
    const node = next
    next += NODE.size * 4
    const parts = group.length <= 4 ? group.map((light) => [light]) : halve(group).flatMap(halve)
    for (let lane = 0; lane < parts.length; lane++) {
      const part = parts[lane]
      const { center, radius, reach, power } = part.length === 1 ? part[0] : merge(part)
      const at = (node >> 2) + lane
      for (let axis = 0; axis < 3; axis++) floats[at + axis * 4] = center[axis]
      floats[at + NODE.radius] = radius
      floats[at + NODE.reach] = reach
      floats[at + NODE.power] = power
      words[at + NODE.children] = storeGroup(part, trail | (lane << (2 * level)), level + 1)
    }
    return node
  }
  return storeGroup(lights, 0, 0)
}

function halve(group: readonly TreeLight[]): TreeLight[][] {
  const { low, high } = boxOf(group)
  const sizes = high.map((side, axis) => side - low[axis])
  const axis = sizes.indexOf(Math.max(...sizes))
  const sorted = group.toSorted((a, b) => a.center[axis] - b.center[axis])
  return [sorted.slice(0, group.length >> 1), sorted.slice(group.length >> 1)]
}

function merge(group: readonly Source[]): Source {
  const { low, high } = boxOf(group)
  const merged = { center: low.map((side, axis) => (side + high[axis]) / 2), radius: 0, reach: 0, power: 0 }
  const [x, y, z] = merged.center
  for (const { center, radius, reach, power } of group) {
    const distance = Math.sqrt((center[0] - x) ** 2 + (center[1] - y) ** 2 + (center[2] - z) ** 2)
    merged.radius = Math.max(merged.radius, distance + radius)
    merged.reach = Math.max(merged.reach, distance + reach)
    merged.power += power
  }
  return merged
}

/** Around the centres. */
function boxOf(group: readonly Source[]): { low: number[]; high: number[] } {
  const low = [...group[0].center]
  const high = [...low]
  for (const { center } of group) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], center[axis])
      high[axis] = Math.max(high[axis], center[axis])
    }
  }
  return { low, high }
}
