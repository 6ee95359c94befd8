import { Heap } from '../../ecs/heap.ts'
import code from './kernel.as.ts?kernel'

/** Pools, tables and lists are addresses. Fractions go through the heap, since a call would box them. */
interface Kernel {
  advance(pool: number): void
  spawn(pool: number, count: number, seed: number, stream: number, firstNumber: number): void
  settle(pool: number): void
  pack(pool: number, source: number, culls: boolean, table: number, texel: number, list: number, keys: number): number
  sort(list: number, keys: number, count: number, spare: number): void
}

/** The memory of a world's particles, and the kernel that works on it. */
export class Machine {
  readonly heap = new Heap()
  /** The address of the seven planes that pack.as.ts reads. */
  readonly planes = this.heap.allocate(7 * 4)
  readonly kernel = this.heap.link<Kernel>(code, { planes: this.planes, histograms: this.heap.allocate(1024) })
}

/** Working space in a heap. What it holds is lost when it grows. */
export class Scratch {
  address = 0
  private length = 0
  private cached: Uint32Array | null = null
  private readonly heap: Heap

  constructor(heap: Heap) {
    this.heap = heap
  }

  reserve(words: number): void {
    if (words <= this.length) return
    this.free()
    const length = Math.ceil(words * 1.25)
    this.address = this.heap.allocate(length)
    this.length = length
  }

  view(): Uint32Array {
    // A view is empty once the heap has grown.
    if (!this.cached?.length) this.cached = new Uint32Array(this.heap.words.buffer, this.address, this.length)
    return this.cached
  }

  free(): void {
    this.heap.free(this.address)
    this.address = this.length = 0
    this.cached = null
  }
}
