import type { Contender, Entry } from '../contender.ts'

/**
 * The five usual cases, for `size` = 1,000:
 *
 *   packed         1,000 entities with five components; a loop over each component
 *   fragmented     26 kinds of 100 entities that share one component; a loop over that, and one over the last kind
 *   overlapping    1,000 each of AB, ABC, ABCD and ABCE; loops swap A with B, C with D, and C with E
 *   entity-cycle   for each of 1,000 entities, spawn another; then despawn those
 *   add-remove     add a component to each of 1,000 entities; then remove it
 *
 * Each returns its frame, and a function that sums up what the frames have done.
 */
export type Cases = Record<string, (size: number) => { run(): void; checksum(): number }>

export const KINDS = 26

/** For each group of `overlapping`, its components, counting A as 0. */
// biome-ignore format: one group to a list
export const OVERLAPS = [[0, 1], [0, 1, 2], [0, 1, 2, 3], [0, 1, 2, 4]]

export function entryFor(cases: Cases): Entry {
  return async (scene, size) => (): Contender => {
    const { run, checksum } = cases[scene](size)
    return { run, outcome: () => ({ checksum: checksum() }) }
  }
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index))
}

export function sum(values: Iterable<number>): number {
  let total = 0
  for (const value of values) total += value
  return total
}
