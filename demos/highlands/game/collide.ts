import { defineSystem, type Entity, type System, Transform, type World } from 'colonnade'
import { angleFromGate, BOTHY, type Circle, FOLD, HAYSTACKS } from '../land/glen.ts'
import { TREE_RULES } from '../land/terrain.ts'
import { Dog, PENNED, Sheep, Walker } from './components.ts'
import { groundIn } from './state.ts'

/** From the middle of the wall to that of an animal against it. */
const CLEARANCE = 1
/** The beacon's cairn, and the hay. */
const IN_FOLD: readonly Circle[] = [{ x: 0, z: 0, radius: 1.8 }, ...HAYSTACKS]
/** The dog knows the trunks of one square of this side at a time. */
const SQUARE = 40

export const keepOffWalls = defineSystem({
  name: 'keep-off-walls',
  run({ world }) {
    const { x, z } = world.store(Transform).position
    const { state } = world.store(Sheep)
    const walkers = world.query(Walker)
    for (let index = 0; index < walkers.length; index++) {
      const e = walkers[index]
      const distance = Math.sqrt(x[e] ** 2 + z[e] ** 2)
      if (distance < FOLD.radius) for (let at = 0; at < IN_FOLD.length; at++) keepOut(world, e, IN_FOLD[at])
      if (Math.abs(distance - FOLD.radius) > CLEARANCE) continue
      const isPenned = state[e] === PENNED && world.has(e, Sheep)
      if (!isPenned && Math.abs(angleFromGate(x[e], z[e])) < FOLD.gate - 0.08) continue
      const allowed = FOLD.radius + (isPenned || distance < FOLD.radius ? -CLEARANCE : CLEARANCE)
      // Eased, so that one who brushes a gatepost slides by.
      const scale = 1 + (allowed / distance - 1) * 0.6
      x[e] *= scale
      z[e] *= scale
    }
  },
})

/** Sheep keep clear of the woods by themselves, but the dog may go anywhere. */
export function dodgeTrunks(): System {
  let known = { column: Number.NaN, row: Number.NaN, trunks: [] as Circle[] }
  return {
    name: 'dodge-trunks',
    run({ world }) {
      const [e] = world.query(Dog)
      const { x, z } = world.store(Transform).position
      const column = Math.floor(x[e] / SQUARE)
      const row = Math.floor(z[e] / SQUARE)
      if (column !== known.column || row !== known.row) known = { column, row, trunks: trunksIn(world, column, row) }
      for (let index = 0; index < known.trunks.length; index++) keepOut(world, e, known.trunks[index])
      keepOut(world, e, BOTHY)
    },
  }
}

function trunksIn(world: World, column: number, row: number): Circle[] {
  const span = (index: number) => [index * SQUARE - 2, (index + 1) * SQUARE + 2] as const
  const trees = TREE_RULES.flatMap((rule) => groundIn(world).placementsIn(rule, { x: span(column), z: span(row) }))
  return trees.map(({ position: [x, , z], scale }) => ({ x, z, radius: 0.5 + 0.25 * scale }))
}

function keepOut(world: World, e: Entity, circle: Circle): void {
  const { x, z } = world.store(Transform).position
  const scale = circle.radius / (Math.sqrt((x[e] - circle.x) ** 2 + (z[e] - circle.z) ** 2) + 1e-6)
  if (scale <= 1) return
  x[e] = circle.x + (x[e] - circle.x) * scale
  z[e] = circle.z + (z[e] - circle.z) * scale
}
