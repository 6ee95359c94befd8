import { Transform, type World } from 'colonnade'
import { LOOSE, Sheep } from './components.ts'

/** Loose sheep that graze or run together, by their middle. */
export interface Group {
  x: number
  z: number
  count: number
  strays: number
}

const SPREAD = 24

/** The groups of loose sheep, largest first. */
export function findGroups(world: World): Group[] {
  const { x, z } = world.store(Transform).position
  const { state, stray } = world.store(Sheep)
  const groups: Group[] = []
  for (const e of world.query(Sheep)) {
    if (state[e] !== LOOSE) continue
    let index = 0
    while (index < groups.length && Math.hypot(groups[index].x - x[e], groups[index].z - z[e]) > SPREAD) index++
    groups[index] ??= { x: 0, z: 0, count: 0, strays: 0 }
    const group = groups[index]
    group.count++
    group.strays += stray[e]
    group.x += (x[e] - group.x) / group.count
    group.z += (z[e] - group.z) / group.count
  }
  return groups.sort((a, b) => b.count - a.count)
}
