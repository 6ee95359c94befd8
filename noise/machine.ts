import { Heap } from '../ecs/heap.ts'
import code from './kernel.as.ts?kernel'

/** The kernel's functions. Each takes a length in bytes, its output and input registers, and then numbers. */
export type Operation =
  | 'absolute'
  | 'checkerboard'
  | 'constant'
  | 'fractal'
  | 'greater'
  | 'lesser'
  | 'mix'
  | 'piecewise'
  | 'power'
  | 'product'
  | 'scaleBias'
  | 'shells'
  | 'sum'
  | 'voronoi'
  | 'within'

/** The memory in which a thread's noise is worked out. It holds nothing from one call to the next. */
export class Machine {
  readonly heap = new Heap()
  readonly kernel = this.heap.link<Record<Operation, (...numbers: number[]) => void>>(code)
  /** A user's module may sample other noise, so each depth of such calls has its own block. */
  private readonly blocks: { address: number; length: number }[] = []
  private depth = 0

  /** The address of room for `length` floats, until `leave` is called. */
  enter(length: number): number {
    this.blocks[this.depth] ??= { address: 0, length: 0 }
    const block = this.blocks[this.depth]
    if (block.length < length) {
      block.address = this.heap.resize(block.address, length)
      block.length = length
    }
    this.depth++
    return block.address
  }

  leave(): void {
    this.depth--
  }
}

// A browser allows only some hundred WebAssembly memories, and a graph has no world or app that could own this one.
let shared: Machine | undefined

export function sharedMachine(): Machine {
  shared ??= new Machine()
  return shared
}
