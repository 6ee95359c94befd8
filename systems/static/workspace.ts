import type { Heap } from '../../ecs/heap.ts'
import cullKernel from './cull.as.ts?kernel'

interface Kernel {
  cull(root: number, layers: number, isShadow: boolean, willSift: boolean): number
  sort(count: number, ids: number, meshBits: number, stateBits: number, x: number, y: number, z: number): number
}

/** Those with a place for each item. cull.as.ts and order.as.ts say what they hold; the last two take sorted ids. */
const LISTS = ['found', 'states', 'sorted', 'batchStarts', 'places', 'blendedTraits', 'seenIds', 'casterIds'] as const

type Block = (typeof LISTS)[number] | 'planes' | 'histogram' | 'materialTraits'

/** The arrays in which the scenery is culled and sorted, and a kernel that is linked to them. */
export class Workspace {
  readonly kernel: Kernel
  readonly addresses: Readonly<Record<Block, number>>
  readonly items: number
  readonly materials: number
  private readonly heap: Heap
  private readonly views: Partial<Record<Block, Uint32Array>> = {}

  constructor(heap: Heap, constants: Readonly<Record<string, number>>, items: number, materials: number) {
    this.heap = heap
    this.items = items
    this.materials = materials
    // Kernels write up to four places past the last. Sizes that are not powers of two keep the lists' cache sets apart.
    const lists = Object.fromEntries(LISTS.map((name) => [name, heap.allocate((items + 4) | 16)]))
    this.addresses = {
      ...(lists as Record<(typeof LISTS)[number], number>),
      planes: heap.allocate(24),
      histogram: heap.allocate(2 ** 11),
      materialTraits: heap.allocate(materials),
    }
    this.kernel = heap.link(cullKernel, { ...constants, ...this.addresses })
  }

  /** The heap from a block's start on. Ask again after the heap may have grown. */
  view(block: Block): Uint32Array {
    const known = this.views[block]
    if (known && known.length > 0) return known
    const view = this.heap.unsigned.subarray(this.addresses[block] >> 2)
    this.views[block] = view
    return view
  }

  dispose(): void {
    for (const address of Object.values(this.addresses)) this.heap.free(address)
  }
}
