import { ColonnadeError } from '../../ecs/errors.ts'
import type { Heap } from '../../ecs/heap.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { ENTITY_WORD } from '../../render/draw-list.ts'
import { MOST_RESIDENT_ROWS, ResidentRows, ROW_WORDS } from '../../render/resident-rows.ts'
import type { Catalog } from '../draw/catalog.ts'
import { COLUMN, RECORD_WORDS } from '../sphere-tree/items.ts'
import { SphereTree } from '../sphere-tree/sphere-tree.ts'
import { Baker } from './baker.ts'
import type { Placements } from './placements.ts'

const NO_ROW = -1

/** The instances that stand still: a resident row for each, and an item in the tree whose id is that row. */
export class Scenery {
  readonly heap: Heap
  readonly tree: SphereTree
  readonly rows = new ResidentRows()
  /** Told of each row as it is given to an entity. */
  onRow: ((row: number, entity: Entity) => void) | null = null
  private readonly world: World
  private readonly baker: Baker
  /** By entity: its row plus 1, or 0. */
  private readonly rowOf: Int32Array
  /** By scatter: the row of each placement. */
  private readonly scattered = new Map<Entity, Int32Array>()
  /** Room for the records of a small change, which may come in every frame. */
  private readonly fewRecords: number
  private placementAt = new Int32Array(0)

  constructor(world: World, catalog: Catalog, heap: Heap) {
    this.world = world
    this.heap = heap
    this.tree = new SphereTree(heap)
    this.baker = new Baker(world, catalog, this.rows, heap)
    this.fewRecords = heap.allocate(COLUMN * RECORD_WORDS)
    this.rowOf = new Int32Array(world.columnLength)
  }

  entityOf(row: number): Entity {
    return this.rows.words[row * ROW_WORDS + ENTITY_WORD] & 0xffffff
  }

  /** Which of its scatter's placements a row is, or -1 if it is an entity's own. */
  placementOf(row: number): number {
    return this.rowOf[this.entityOf(row)] === 0 ? this.placementAt[row] : -1
  }

  /** Adds the first `count` of `entities`. They have geometries, and are not here yet. */
  addEntities(entities: readonly Entity[], count: number): void {
    const { baker, rowOf } = this
    // Many small subtrees that each span the world would overlap; these come only so often as the tree grows.
    const together = count > Math.max(COLUMN, this.tree.size / 4)
    const records = this.begin(count, 'Cannot make more entities static')
    let added = 0
    for (let index = 0; index < count; index++) {
      baker.select(entities[index])
      const row = this.write(records, added)
      rowOf[entities[index]] = row + 1
      if (row !== NO_ROW) added++
    }
    this.finish(records, added, together)
  }

  addScatter(entity: Entity, placements: Placements): void {
    const records = this.begin(placements.count, `Cannot scatter ${this.world.describe(entity)}`)
    const rows = new Int32Array(placements.count)
    if (this.placementAt.length < this.rows.stamps.length) {
      const shorter = this.placementAt
      this.placementAt = new Int32Array(this.rows.stamps.length)
      this.placementAt.set(shorter)
    }
    this.baker.select(entity)
    let added = 0
    for (let index = 0; index < rows.length; index++) {
      this.baker.selectPlacement(placements, index)
      rows[index] = this.write(records, added)
      if (rows[index] === NO_ROW) continue
      this.placementAt[rows[index]] = index
      added++
    }
    this.scattered.set(entity, rows)
    this.finish(records, added, added > COLUMN)
  }

  /** Takes out whatever the entity has here. */
  remove(entity: Entity): void {
    this.removeRow(this.rowOf[entity] - 1)
    this.rowOf[entity] = 0
    const rows = this.scattered.get(entity)
    if (!rows) return
    // Backwards, so that the next scatter gets these rows in order, and uploads them in few pieces.
    for (let index = rows.length - 1; index >= 0; index--) this.removeRow(rows[index])
    this.scattered.delete(entity)
  }

  private removeRow(row: number): void {
    if (row === NO_ROW) return
    this.tree.remove(row)
    this.rows.release(row)
  }

  /** Returns the address of room for `count` records. */
  private begin(count: number, refusal: string): number {
    const needed = this.tree.size + count
    if (needed > MOST_RESIDENT_ROWS) {
      throw new ColonnadeError(
        'LIMIT_EXCEEDED',
        `${refusal}: the world would have ${needed} static meshes and placements, and holds ${MOST_RESIDENT_ROWS}.`,
      )
    }
    this.rows.reserve(count)
    return count <= COLUMN ? this.fewRecords : this.heap.allocate(count * RECORD_WORDS)
  }

  /** Writes what the baker has selected. Returns its row; none if its pose is broken, since that is not drawn. */
  private write(records: number, index: number): number {
    const row = this.rows.allocate()
    if (!this.baker.write(row, (records >> 2) + index * RECORD_WORDS)) {
      this.rows.release(row)
      return NO_ROW
    }
    this.onRow?.(row, this.entityOf(row))
    return row
  }

  private finish(records: number, count: number, together: boolean): void {
    this.tree.add(records, count, this.rows.end, together)
    if (records !== this.fewRecords) this.heap.free(records)
  }
}
