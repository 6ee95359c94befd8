import type { Heap } from '../../ecs/heap.ts'
import cullKernel from './cull.as.ts?kernel'

interface Kernel {
  begin(meshBits: number, x: number, y: number, z: number): void
  cull(root: number, layers: number, isShadow: boolean, useSieve: boolean, sectors: number): void
  enter(list: number, count: number): void
  finish(out: number, stateBits: number): number
}

/** Words for each item. The kernel's files say what most hold; the last two take the sorted ids of a view. */
const LISTS = {
  leaves: 2,
  found: 1,
  entries: 2,
  groupSizes: 1,
  states: 1,
  sorted: 1,
  batchStarts: 1,
  batchStates: 1,
  places: 1,
  blendedTraits: 1,
  seenIds: 1,
  casterIds: 1,
}

type Block = keyof typeof LISTS | 'planes' | 'histogram' | 'recentGroups' | 'materialTraits'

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
    // Most are used only near their starts, and pages that nobody writes cost nothing.
    const lists = Object.entries(LISTS).map(([name, words]) => [name, heap.allocate(items * words)])
    this.addresses = {
      ...(Object.fromEntries(lists) as Record<keyof typeof LISTS, number>),
      planes: heap.allocate(24),
      histogram: heap.allocate(2 ** 11),
      recentGroups: heap.allocate(2 ** 12),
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
