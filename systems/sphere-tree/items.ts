import type { Heap } from '../../ecs/heap.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { Culler } from '../visibility/culler.ts'

/** The values of an item, by their places in a record. In a bucket, each has a column: see layout.as.ts. */
export const ITEM = {
  /** The first four are its sphere, as floats. */
  x: 0,
  y: 1,
  z: 2,
  radius: 3,
  /**
   * A float: its radius over the size in pixels below which its levels of detail drop it, or `ANY_RANGE` if they never
   * do. Infinity if it shows through occluders: a node keeps the greatest, and so knows whether it holds such an item.
   */
  range: 4,
  layers: 5,
  /** Chosen by the tree's owner. */
  id: 6,
  /** `mesh slot << 4 | too small << 3 | level`, of which the sieve keeps the last two. */
  mesh: 7,
  /** `material id << 2 | casts shadows << 1 | mirrored` */
  look: 8,
} as const

export const ANY_RANGE = 1e30
export const RECORD_WORDS = 9
/** The items in a bucket, and so the words from one of an item's values to the next. */
export const COLUMN = 64

/** Buckets outside any tree, so that kernels that work on a tree's items can be given others. */
export class LooseItems {
  private readonly heap: Heap
  private address = 0
  private capacity = 0

  constructor(heap: Heap) {
    this.heap = heap
  }

  /** Makes room for `count`. What they held may be lost. */
  reserve(count: number): void {
    if (count <= this.capacity) return
    this.capacity = Math.ceil((count * 1.5) / COLUMN) * COLUMN
    this.heap.free(this.address)
    this.address = this.heap.allocate(this.capacity * RECORD_WORDS)
  }

  /** Gives an item a mover's sphere, and returns `wordOf` it. */
  writeSphere(index: number, { spheres }: Culler, entity: Entity): number {
    const { floats } = this.heap
    const item = this.wordOf(index)
    floats[item + ITEM.x * COLUMN] = spheres.centerX[entity]
    floats[item + ITEM.y * COLUMN] = spheres.centerY[entity]
    floats[item + ITEM.z * COLUMN] = spheres.centerZ[entity]
    floats[item + ITEM.radius * COLUMN] = spheres.radius[entity]
    return item
  }

  /** Where in the heap's views an item's first value is. */
  wordOf(index: number): number {
    return (this.address >> 2) + (index & -COLUMN) * RECORD_WORDS + (index & (COLUMN - 1))
  }
}
