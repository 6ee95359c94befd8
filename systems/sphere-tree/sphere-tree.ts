import type { Heap } from '../../ecs/heap.ts'
import editKernel from './edit.as.ts?kernel'
import { COLUMN, RECORD_WORDS } from './items.ts'

interface Kernel {
  insert(records: number, count: number): void
  graft(records: number, count: number): void
  remove(id: number): void
  clear(): void
}

// Words of Tree and of Node, in layout.as.ts.
const TREE = { root: 0, homes: 1, size: 4 }
const NODE = { min: 0, max: 4, left: 8, right: 9, height: 11 }

/**
 * A bounding volume hierarchy over spheres that come and go: a binary tree of boxes, kept balanced, with up to 64
 * spheres in a leaf. Whoever searches it brings a kernel that walks from `root`.
 */
export class SphereTree {
  size = 0
  private readonly heap: Heap
  private readonly address: number
  private readonly kernel: Kernel
  private idLimit = 0

  constructor(heap: Heap) {
    this.heap = heap
    this.address = heap.allocate(TREE.size)
    this.kernel = heap.link(editKernel, {
      treeAddress: this.address,
      overflow: heap.allocate((COLUMN + 1) * RECORD_WORDS),
      allocateSlab: (bytes: number) => heap.allocate(bytes / 4),
    })
  }

  /** The address of the root, or 0 while it is empty. */
  get root(): number {
    return this.heap.words[(this.address >> 2) + TREE.root]
  }

  /**
   * Adds `count` records, whose spheres are finite and whose ids are new and below `idLimit`. It may reorder them.
   * With `together` they get a subtree of their own.
   */
  add(records: number, count: number, idLimit: number, together: boolean): void {
    if (count === 0) return
    this.reserveIds(idLimit)
    if (together) this.kernel.graft(records, count)
    else this.kernel.insert(records, count)
    this.size += count
  }

  /** `id` must be in the tree. */
  remove(id: number): void {
    this.kernel.remove(id)
    this.size--
  }

  clear(): void {
    this.kernel.clear()
    this.size = 0
  }

  /** Visits boxes from the root down, and goes below those for which `visit` returns true. For tools: it allocates. */
  walk(visit: (min: number[], max: number[], depth: number, isLeaf: boolean) => boolean, node = this.root, depth = 0) {
    if (node === 0) return
    const at = node >> 2
    const corner = (start: number) => [...this.heap.floats.subarray(at + start, at + start + 3)]
    const isLeaf = this.heap.words[at + NODE.height] === 0
    if (!visit(corner(NODE.min), corner(NODE.max), depth, isLeaf) || isLeaf) return
    this.walk(visit, this.heap.words[at + NODE.left], depth + 1)
    this.walk(visit, this.heap.words[at + NODE.right], depth + 1)
  }

  private reserveIds(idLimit: number): void {
    if (idLimit <= this.idLimit) return
    const { heap } = this
    const field = (this.address >> 2) + TREE.homes
    this.idLimit = Math.max(idLimit, Math.ceil(this.idLimit * 1.5))
    const homes = heap.resize(heap.words[field], this.idLimit)
    heap.words[field] = homes
  }
}
