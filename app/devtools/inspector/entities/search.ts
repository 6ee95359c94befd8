import { Name } from '../../../../ecs/name.ts'
import type { World } from '../../../../ecs/world.ts'
import { wordsOf } from '../text.ts'

/**
 * One word of a search: part of a name or of a component's name, or an id. `name:`, `has:` and `#` narrow it to one
 * of the three.
 */
class Term {
  readonly excludes: boolean
  private readonly field: string | undefined
  private readonly text: string
  /** By the id of a name: what was last judged there, and how. Few names change between two runs. */
  private readonly judged: string[] = []
  private readonly verdicts: number[] = []

  constructor(word: string, excludes: boolean) {
    this.excludes = excludes
    this.field = /^(name:|has:|#)/.exec(word)?.[0]
    this.text = word.slice(this.field?.length)
  }

  /** Sets to 1 the mark of each id that matches, dead or alive. */
  mark(world: World, marks: Uint8Array): void {
    const { field } = this
    if (!field || field === 'name:') this.markNames(world, marks)
    if (!field || field === 'has:') this.markHolders(world, marks)
    if ((!field || field === '#') && /^\d+$/.test(this.text)) marks[Number(this.text)] = 1
  }

  private markNames(world: World, marks: Uint8Array): void {
    const { judged, verdicts } = this
    const { ids, values } = world.store(Name).value
    for (let id = 0; id < values.length; id++) {
      if (judged[id] === values[id]) continue
      judged[id] = values[id]
      verdicts[id] = id > 0 && values[id].toLowerCase().includes(this.text) ? 1 : 0
    }
    for (let entity = 1; entity < marks.length; entity++) marks[entity] |= verdicts[ids[entity]]
  }

  /** After `has:`, a whole name stands for that component alone: "Light" is also a part of "Flight". */
  private markHolders(world: World, marks: Uint8Array): void {
    const { text } = this
    const { tables, componentNamed } = world.registry
    const isWhole = this.field && [...componentNamed.keys()].some((name) => name.toLowerCase() === text)
    for (const { component, present } of tables.values()) {
      const name = component.name.toLowerCase()
      if (isWhole ? name !== text : !name.includes(text)) continue
      for (let entity = 1; entity < marks.length; entity++) marks[entity] |= present[entity]
    }
  }
}

/** Finds the entities that match every word of a text. It sweeps columns, and leaves no query behind in the world. */
export class Search {
  private readonly terms: Term[]

  constructor(text: string) {
    this.terms = wordsOf(text).map(({ word, excludes }) => new Term(word, excludes))
  }

  get isEmpty(): boolean {
    return this.terms.length === 0
  }

  /** Writes them to `found` in ascending order, and returns how many there are. `scratch` has a byte for each id. */
  run(world: World, found: Uint32Array, scratch: Uint8Array): number {
    const { generations, end } = world.registry.entities
    const marks = scratch.subarray(0, end)
    let count = 0
    for (let entity = 1; entity < end; entity++) if (generations[entity] !== 0) found[count++] = entity
    for (const term of this.terms) {
      term.mark(world, marks.fill(0))
      count = keep(found, count, marks, term.excludes ? 0 : 1)
    }
    return count
  }
}

function keep(found: Uint32Array, count: number, marks: Uint8Array, wanted: number): number {
  let kept = 0
  for (let index = 0; index < count; index++) if (marks[found[index]] === wanted) found[kept++] = found[index]
  return kept
}
