import { ColonnadeError } from './errors.ts'
import { instantiate, type KernelImports } from './kernel-memory.ts'

const PAGE = 65_536
const CACHE_LINE = 64
/** Addresses stay positive as 32-bit integers, which is how kernels return them. */
const MOST_BYTES = 2 ** 31 - PAGE

interface Gap {
  start: number
  end: number
}

/**
 * A WebAssembly memory for data of varying size. It grows, which detaches its views: never keep one across `allocate`
 * or `resize`, and never hand one to game code. Sizes count 4-byte values, and address 0 means "none".
 */
export class Heap {
  floats!: Float32Array
  words!: Int32Array
  /** The same words without a sign, as GL wants them. */
  unsigned!: Uint32Array
  /** The end of the highest block, in bytes. */
  used = CACHE_LINE
  private readonly memory = new WebAssembly.Memory({ initial: 1 })
  private readonly endOf = new Map<number, number>()
  /** Free stretches below `used`: ascending, and never touching. */
  private readonly gaps: Gap[] = []
  /** From here on memory was never handed out. It needs no clearing, and costs nothing until it is written. */
  private untouched = CACHE_LINE

  constructor() {
    this.renewViews()
  }

  /** The address of `count` zeroed values, at the start of a cache line. */
  allocate(count: number): number {
    const bytes = Math.max(1, Math.ceil((count * 4) / CACHE_LINE)) * CACHE_LINE
    const address = this.takeFromGap(bytes) || this.takeFromTop(bytes)
    this.words.fill(0, address >> 2, Math.min(address + bytes, this.untouched) >> 2)
    this.untouched = Math.max(this.untouched, address + bytes)
    this.endOf.set(address, address + bytes)
    return address
  }

  /** A new block that holds these floats. */
  store(values: ArrayLike<number>): number {
    const address = this.allocate(values.length)
    this.floats.set(values, address >> 2)
    return address
  }

  /** Moves a block, or with 0 nothing, to one of `count` values, and returns the new address. */
  resize(address: number, count: number): number {
    const moved = this.allocate(count)
    const end = Math.min(this.endOf.get(address) ?? 0, address + count * 4)
    this.words.copyWithin(moved >> 2, address >> 2, end >> 2)
    this.free(address)
    return moved
  }

  /** Freeing address 0 does nothing. */
  free(address: number): void {
    const { gaps } = this
    const gap = { start: address, end: this.endOf.get(address) ?? 0 }
    if (!this.endOf.delete(address)) return
    let index = gaps.findLastIndex((earlier) => earlier.start < address) + 1
    if (gaps[index]?.start === gap.end) gap.end = gaps.splice(index, 1)[0].end
    if (gaps[index - 1]?.end === gap.start) gap.start = gaps.splice(--index, 1)[0].start
    if (gap.end === this.used) this.used = gap.start
    else gaps.splice(index, 0, gap)
  }

  /** Frees every block. */
  clear(): void {
    this.used = CACHE_LINE
    this.gaps.length = 0
    this.endOf.clear()
  }

  /** Instantiates a kernel that imports this memory and `imports`, which are mostly addresses. */
  link<Exports>(code: string, imports: KernelImports = {}): Exports {
    return instantiate(code, this.memory, imports)
  }

  private takeFromGap(bytes: number): number {
    const index = this.gaps.findIndex(({ start, end }) => end - start >= bytes)
    if (index < 0) return 0
    const gap = this.gaps[index]
    gap.start += bytes
    if (gap.start === gap.end) this.gaps.splice(index, 1)
    return gap.start - bytes
  }

  private takeFromTop(bytes: number): number {
    const size = this.memory.buffer.byteLength
    const end = this.used + bytes
    if (end > MOST_BYTES) {
      throw new ColonnadeError(
        'LIMIT_EXCEEDED',
        `No room for ${bytes} more bytes beside the ${this.used} in use: a WebAssembly heap holds 2 GB. Free something.`,
      )
    }
    if (end > size) {
      this.memory.grow(Math.ceil((Math.min(Math.max(end, size * 1.5), MOST_BYTES) - size) / PAGE))
      this.renewViews()
    }
    this.used = end
    return end - bytes
  }

  private renewViews(): void {
    const { buffer } = this.memory
    this.floats = new Float32Array(buffer)
    this.words = new Int32Array(buffer)
    this.unsigned = new Uint32Array(buffer)
  }
}
