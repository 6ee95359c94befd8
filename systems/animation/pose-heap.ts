import { Heap } from '../../ecs/heap.ts'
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

/** The memory of skeletons, keys and poses, with the kernels that work on it. */
export class PoseHeap extends Heap {
  readonly kernels = this.link<Kernels>(code)
}
