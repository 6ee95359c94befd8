import type { Heap } from '../../ecs/heap.ts'
import { buildTree, type TreeBlocks } from '../../geometry/triangle-tree/build.ts'
import { sharedWorkspace } from '../../geometry/triangle-tree/workspace.ts'

/** Blocks of the triangle trees' heap that are freed together, at the latest when this object is collected. */
export class Blocks {
  private readonly space = sharedWorkspace()
  private readonly addresses: number[] = []
  readonly heap: Heap = this.space.heap

  constructor() {
    this.space.dropped.register(this, this.addresses, this)
  }

  allocate(words: number): number {
    const address = this.heap.allocate(words)
    this.addresses.push(address)
    return address
  }

  /** A copy of an array's bytes, or 0 for no array. */
  copy(values: ArrayBufferView | undefined): number {
    if (!values) return 0
    const address = this.allocate(Math.ceil(values.byteLength / 4))
    new Uint8Array(this.heap.words.buffer).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
      address,
    )
    return address
  }

  /** A new record of kernel/records.as.ts. */
  record(floats: readonly number[], words: Words): number {
    const address = this.allocate(floats.length + words.length)
    writeRecord(this.heap, address, floats, words)
    return address
  }

  tree(positions: Float32Array, indices: Uint32Array): TreeBlocks {
    const blocks = buildTree(this.space, { positions, indices, uvs: null }, 'sah')
    this.addresses.push(...blocks.all)
    return blocks
  }

  free(): void {
    this.space.dropped.unregister(this)
    this.space.free(this.addresses)
  }
}

export type Words = readonly (number | boolean)[]

export function writeRecord(heap: Heap, address: number, floats: readonly number[], words: Words): void {
  heap.floats.set(floats, address >> 2)
  heap.words.set(words.map(Number), (address >> 2) + floats.length)
}

/** Three numbers as the kernel holds them. */
export function vector(values: ArrayLike<number>): number[] {
  return [values[0], values[1], values[2], 0]
}
