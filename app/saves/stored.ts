import type { NumberArray } from '../../ecs/kernel-memory.ts'
import { checkSaved, fits, instanceOf, isCount, isNumberArray, type Shape } from '../../ecs/plain-data.ts'
import { forEachFamily, type Population } from './population.ts'

/** The tree of a save. */
export interface StoredWorld {
  /** The game's. */
  readonly version: number
  readonly population: Population
  tables: StoredTable[]
  readonly states: Map<string, unknown>
  /** What links and handle fields refer to by number. */
  readonly objects: unknown[]
}

export interface StoredTable {
  name: string
  /** A bit for each id. */
  readonly holders: Uint8Array
  readonly fields: StoredField[]
}

export interface StoredField {
  name: string
  /** The schema's name for it, or `'enum'` or `'handle'`. */
  readonly type: string
  /** Where all rows are equal, a lane holds just one. */
  readonly lanes: NumberArray[]
  /** What the numbers in the lane stand for: choices, strings, or for a handle, numbers of objects and `null`. */
  readonly values: (string | number | null)[]
}

const LAST_GENERATION = 2 ** 30 - 1

export function checkStored(tree: unknown): asserts tree is StoredWorld {
  const words = instanceOf(Uint32Array)
  const field: Shape = { name: 'string', type: 'string', lanes: [isNumberArray], values: Array.isArray }
  const shape: Shape = {
    version: isCount,
    population: { generations: words, latestGeneration: isCount, freeIds: words, families: words },
    tables: [{ name: 'string', holders: instanceOf(Uint8Array), fields: [field] }],
    states: instanceOf(Map),
    objects: Array.isArray,
  }
  checkSaved(fits(tree, shape), 'outline')
  const { population, states } = tree as StoredWorld
  checkSaved(fits(states.get('colonnade.clock'), { tick: isCount }), 'clock')
  checkIds(population)
  checkFamilies(population)
}

function checkIds({ generations, latestGeneration, freeIds }: Population): void {
  let dead = 0
  let highest = latestGeneration
  for (let entity = 1; entity < generations.length; entity++) {
    if (generations[entity] === 0) dead++
    highest = Math.max(highest, generations[entity])
  }
  const areFree = new Set(freeIds).size === freeIds.length && freeIds.every((id) => id > 0 && generations[id] === 0)
  checkSaved(
    generations[0] === 0 && highest <= LAST_GENERATION && areFree && dead === freeIds.length,
    'list of entities',
  )
}

function checkFamilies(population: Population): void {
  const { generations, families } = population
  const parentOf = new Uint32Array(generations.length)
  let length = 0
  forEachFamily(population, (parent, children) => {
    length += 2 + children.length
    for (const child of children) {
      checkSaved(generations[parent] > 0 && generations[child] > 0 && parentOf[child] === 0, 'hierarchy')
      parentOf[child] = parent
    }
  })
  checkSaved(length === families.length, 'hierarchy')
  // A climb ends at a root or on the track of an earlier one. On its own track, it has gone round in a circle.
  const climbOf = new Uint32Array(generations.length)
  for (let start = 1; start < generations.length; start++) {
    let entity = start
    for (; entity !== 0 && climbOf[entity] === 0; entity = parentOf[entity]) climbOf[entity] = start
    checkSaved(climbOf[entity] !== start, 'hierarchy')
  }
}
