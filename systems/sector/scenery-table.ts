import type { Heap } from '../../ecs/heap.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { Scenery } from '../static/scenery.ts'
import type { Plan } from './plan.ts'
import type { Sightlines } from './sightlines.ts'
import { MOST_WINDOWS, WINDOW_FLOATS } from './windows.ts'

/** The words of SectorTable, in unseen.as.ts. */
const TABLE = { entities: 0, owners: 1, windows: 2, size: 3 }
const HEADER_WORDS = 4
const BLOCK_WORDS = HEADER_WORDS + MOST_WINDOWS * WINDOW_FLOATS

/** Tells the kernel that culls static items which sector each is in, and where that is seen. */
export class SceneryTable {
  private readonly plan: Plan
  private readonly heap: Heap
  private readonly address: number
  private readonly owners: number
  private readonly windows: number
  /** A block with no windows. */
  private readonly unseen: number
  private entities = 0
  private rowCapacity = 0
  private blocks = 0
  private blockCapacity = 0

  constructor(plan: Plan, scenery: Scenery) {
    const { heap } = scenery
    const { of, onChange } = plan.owners
    this.plan = plan
    this.heap = heap
    this.address = heap.allocate(TABLE.size)
    this.owners = heap.allocate(of.length)
    this.windows = heap.allocate(of.length)
    this.unseen = heap.allocate(HEADER_WORDS)
    heap.words[(this.address >> 2) + TABLE.owners] = this.owners
    heap.words[(this.address >> 2) + TABLE.windows] = this.windows
    heap.words.set(of, this.owners >> 2)
    onChange.push((entity) => {
      heap.words[(this.owners >> 2) + entity] = of[entity]
    })
    scenery.onRow = this.enterRow
    for (let row = 0; row < scenery.rows.end; row++) this.enterRow(row, scenery.entityOf(row))
  }

  /** Returns its address. */
  write({ seen, count }: Sightlines): number {
    const { heap, plan } = this
    if (count > this.blockCapacity) {
      this.blockCapacity = count * 2
      this.blocks = heap.resize(this.blocks, this.blockCapacity * BLOCK_WORDS)
    }
    const { words, floats } = heap
    const byOwner = this.windows >> 2
    for (let index = 0; index < plan.rooms.length; index++) words[byOwner + plan.rooms[index].entity] = this.unseen
    for (let index = 0; index < count; index++) {
      const { entity, windows } = seen[index]
      const block = (this.blocks >> 2) + index * BLOCK_WORDS
      words[byOwner + entity] = block << 2
      words[block] = windows.count
      for (let at = 0; at < windows.count * WINDOW_FLOATS; at++) {
        const transposed = (at & ~15) | ((at & 3) << 2) | ((at >> 2) & 3)
        floats[block + HEADER_WORDS + transposed] = windows.planes[at]
      }
    }
    const travellers = plan.world.query(plan.components.InSector)
    for (let index = 0; index < travellers.length; index++) {
      const room = plan.homeOf(travellers[index])
      words[byOwner + travellers[index]] = room ? words[byOwner + room.entity] : 0
    }
    return this.address
  }

  private readonly enterRow = (row: number, entity: Entity): void => {
    const { heap } = this
    if (row >= this.rowCapacity) {
      this.rowCapacity = row * 2 + 1024
      this.entities = heap.resize(this.entities, this.rowCapacity)
      heap.words[(this.address >> 2) + TABLE.entities] = this.entities
    }
    heap.words[(this.entities >> 2) + row] = entity
  }
}
