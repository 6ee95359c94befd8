import { instantiate } from '../../ecs/kernel-memory.ts'
import code from './animate.as.ts?kernel'

/** Arguments are addresses and counts; each function is described in its `.as.ts` file. */
interface Kernels {
  sample(channels: number, count: number, time: number, pose: number): void
  mix(pose: number, other: number, weight: number, mask: number, joints: number, morphVectors: number): void
  addDifference(
    pose: number,
    other: number,
    reference: number,
    weight: number,
    mask: number,
    joints: number,
    morphVectors: number,
  ): void
  poseMatrices(pose: number, parents: number, joints: number, matrices: number): void
  buildPalette(entries: number, count: number, matrices: number, palette: number, sphere: number): void
}

const PAGE = 65_536
/** Address 0 means "none". */
const FIRST_ADDRESS = 16

/** The memory of skeletons, keys and poses. It grows, which detaches its views: never keep one across `allocate`. */
export class Heap {
  readonly kernels: Kernels
  floats: Float32Array
  words: Int32Array
  /** In bytes. */
  used = FIRST_ADDRESS
  private readonly memory = new WebAssembly.Memory({ initial: 1 })

  constructor() {
    this.kernels = instantiate(code, this.memory, {})
    this.floats = new Float32Array(this.memory.buffer)
    this.words = new Int32Array(this.memory.buffer)
  }

  /** The address of `count` zeroed 4-byte values, aligned for vectors. */
  allocate(count: number): number {
    const address = this.used
    this.used += Math.ceil(count / 4) * 16
    const size = this.memory.buffer.byteLength
    if (this.used > size) {
      this.memory.grow(Math.ceil(Math.max(this.used - size, size / 2) / PAGE))
      this.floats = new Float32Array(this.memory.buffer)
      this.words = new Int32Array(this.memory.buffer)
    }
    this.floats.fill(0, address >> 2, this.used >> 2)
    return address
  }

  store(values: ArrayLike<number>): number {
    const address = this.allocate(values.length)
    this.floats.set(values, address >> 2)
    return address
  }

  clear(): void {
    this.used = FIRST_ADDRESS
  }
}
