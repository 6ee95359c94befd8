import type { Entity } from '../../../../ecs/schema.ts'
import type { World } from '../../../../ecs/world.ts'
import { Search } from './search.ts'

const DEEPEST_INDENT = 12

/** The rows of the entity list: the hierarchy as far as it is unfolded, or what a search finds. */
export class EntityTree {
  count = 0
  private readonly rows: Uint32Array
  private readonly scratch: Uint8Array
  /** By id, the generation that was unfolded, so that the next holder of the id starts folded. */
  private readonly unfolded: Uint32Array
  private search = new Search('')
  private readonly world: World

  constructor(world: World) {
    this.world = world
    this.rows = new Uint32Array(world.columnLength)
    this.scratch = new Uint8Array(world.columnLength)
    this.unfolded = new Uint32Array(world.columnLength)
  }

  /** What a search finds is a flat list. */
  get isFlat(): boolean {
    return !this.search.isEmpty
  }

  setSearch(text: string): void {
    this.search = new Search(text)
  }

  /** Lists the rows anew. One sweep costs less than following each spawn would, and the game pays nothing. */
  update(): void {
    this.count = this.isFlat ? this.search.run(this.world, this.rows, this.scratch) : this.listHierarchy()
  }

  at(row: number): Entity {
    return this.rows[row]
  }

  /** -1 if it has none. */
  rowOf(entity: Entity): number {
    return this.rows.subarray(0, this.count).indexOf(entity)
  }

  indentOf(entity: Entity): number {
    const { parent } = this.world.registry.hierarchy
    let depth = 0
    for (let above = parent[entity]; above !== 0 && depth < DEEPEST_INDENT; above = parent[above]) depth++
    return this.isFlat ? 0 : depth
  }

  canUnfold(entity: Entity): boolean {
    return !this.isFlat && this.world.registry.hierarchy.parents.has(entity)
  }

  isUnfolded(entity: Entity): boolean {
    return this.unfolded[entity] === this.world.registry.entities.generations[entity]
  }

  setUnfolded(entity: Entity, unfolded: boolean): void {
    this.unfolded[entity] = unfolded ? this.world.registry.entities.generations[entity] : 0
  }

  /** Unfolds all that is above an entity. */
  reveal(entity: Entity): void {
    const { parent } = this.world.registry.hierarchy
    for (let above = parent[entity]; above !== 0; above = parent[above]) this.setUnfolded(above, true)
  }

  private listHierarchy(): number {
    const { rows, unfolded } = this
    const { hierarchy, entities } = this.world.registry
    const { generations, end } = entities
    let count = 0
    for (let root = 1; root < end; root++) {
      if (generations[root] === 0 || hierarchy.parent[root] !== 0) continue
      for (let entity = root; entity !== 0; ) {
        rows[count++] = entity
        const descends = unfolded[entity] === generations[entity]
        entity = descends ? hierarchy.following(entity, root) : hierarchy.past(entity, root)
      }
    }
    return count
  }
}
