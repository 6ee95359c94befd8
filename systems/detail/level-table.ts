import type { Heap } from '../../ecs/heap.ts'
import type { HandleColumn } from '../../ecs/schema.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { levelsOf } from '../../geometry/levels.ts'
import type { Catalog } from '../draw/catalog.ts'

/** For each mesh slot: eight levels of two words. The layout is in lens.as.ts. */
const WORDS = 16
const NO_MESH = -1

/** Tells kernels the levels of the geometries that are in use, and holds a mesh slot for each level. */
export class LevelTable {
  private readonly heap: Heap
  private readonly catalog: Catalog
  /** By geometry id: the slots of its levels. */
  private readonly held = new Map<number, number[]>()
  private block = 0
  private capacity = 0

  constructor(heap: Heap, catalog: Catalog, geometries: HandleColumn<Geometry | null>) {
    this.heap = heap
    this.catalog = catalog
    const follow = (id: number) => {
      this.leave(id)
      const geometry = geometries.values[id]
      if (geometry && levelsOf(geometry).length > 0) this.enter(id, geometry)
    }
    for (const id of geometries.values.keys()) follow(id)
    geometries.watch(follow)
  }

  get isEmpty(): boolean {
    return this.held.size === 0
  }

  /** The table's address, once it has a row for every mesh slot. */
  cover(): number {
    const { length } = this.catalog.meshes.values
    if (length > this.capacity) {
      this.capacity = length * 2
      this.block = this.heap.resize(this.block, this.capacity * WORDS)
    }
    return this.block
  }

  /** The slot to draw for a level of a mesh. */
  meshAt(slot: number, level: number): number {
    return level === 0 ? slot : this.heap.words[(this.block >> 2) + slot * WORDS + level * 2 + 1]
  }

  private enter(id: number, geometry: Geometry): void {
    const { heap, catalog } = this
    const levels = levelsOf(geometry)
    const slots = levels.map((level) => (level.geometry ? catalog.acquireMesh(level.geometry) : NO_MESH))
    const row = (this.cover() >> 2) + catalog.meshOf[id] * WORDS
    levels.forEach(({ below }, index) => {
      heap.floats[row + index * 2 + 2] = below
      heap.words[row + index * 2 + 3] = slots[index]
    })
    this.held.set(id, slots)
  }

  private leave(id: number): void {
    const slots = this.held.get(id)
    if (!slots) return
    const row = (this.block >> 2) + this.catalog.meshOf[id] * WORDS
    this.heap.words.fill(0, row, row + WORDS)
    for (const slot of slots) if (slot !== NO_MESH) this.catalog.meshes.release(slot)
    this.held.delete(id)
  }
}
