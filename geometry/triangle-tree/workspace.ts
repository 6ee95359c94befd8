import { Heap } from '../../ecs/heap.ts'
import code from './kernel.as.ts?kernel'

interface Kernel {
  planBytes(triangleCount: number): number
  planTree(plan: number, positions: number, indices: number, triangleCount: number, strategy: number): number
  layOutTree(tree: number, plan: number, indices: number): void
  refit(tree: number, positions: number): void
  stackBytes(): number
  castRays(tree: number, ray: number, rays: number, hits: number, count: number, stack: number, order: number): number
  sortWords(tree: number, count: number): number
  findTriangles(tree: number, region: number, list: number, capacity: number): number
  countNodes(tree: number): number
  countLeaves(tree: number): number
  countLevels(tree: number): number
  measureCost(tree: number): number
}

export const RAY_WORDS = 6
export const HIT_WORDS = 12

/** The heap that holds every tree of a thread, and the blocks through which queries pass to the kernel and back. */
export class Workspace {
  readonly heap = new Heap()
  readonly kernel = this.heap.link<Kernel>(code)
  /** The kernel's Ray or Region. */
  readonly query = this.heap.allocate(24)
  /** For a single ray. */
  readonly ray = this.heap.allocate(RAY_WORDS)
  readonly hit = this.heap.allocate(HIT_WORDS)
  readonly stack = this.heap.allocate(this.kernel.stackBytes() / 4)
  /** Frees the blocks of trees that are dropped without `dispose`. */
  readonly dropped = new FinalizationRegistry<number[]>((blocks) => this.free(blocks))
  private scratch = 0
  private scratchLength = 0

  /** The address of room for `length` words, until the next call. */
  borrow(length: number): number {
    if (length > this.scratchLength) {
      this.scratch = this.heap.resize(this.scratch, length)
      this.scratchLength = length
    }
    return this.scratch
  }

  free(blocks: number[]): void {
    for (const block of blocks.splice(0)) this.heap.free(block)
  }
}

// A browser allows only some hundred WebAssembly memories, and a tree has no world or app that could own this one.
let shared: Workspace | undefined

export function sharedWorkspace(): Workspace {
  shared ??= new Workspace()
  return shared
}
