import type { PosedVertices } from '../spatial/posing.ts'
import type { RigPart } from './rig.ts'

/** The positions of one part of a rig, morphed and skinned on the CPU into the same array each time. */
export class PosedPart implements PosedVertices {
  readonly positions: Float32Array
  version = 0
  private readonly part: RigPart
  /** The character's block that they follow. */
  private readonly block: Float32Array

  constructor(part: RigPart, blockLength: number) {
    this.part = part
    this.positions = new Float32Array(part.mesh.geometry.positions.length)
    this.block = new Float32Array(blockLength).fill(Number.NaN)
  }

  /** Takes on the pose in a block, as `Rig` lays it out, and tells whether that was a new one. */
  follow(block: Float32Array): boolean {
    let same = 0
    while (same < block.length && block[same] === this.block[same]) same++
    if (same === block.length) return false
    this.block.set(block)
    this.morph()
    this.skin()
    return true
  }

  private morph(): void {
    const { positions, block } = this
    const { mesh, morphOffset } = this.part
    positions.set(mesh.geometry.positions)
    for (let target = 0; mesh.morphTargets && target < mesh.morphTargets.length; target++) {
      const offsets = mesh.morphTargets[target].positions
      const weight = block[morphOffset * 4 + target]
      if (!offsets || weight === 0) continue
      for (let at = 0; at < positions.length; at++) positions[at] += offsets[at] * weight
    }
  }

  private skin(): void {
    const { positions, block } = this
    const { mesh, skin, paletteOffset } = this.part
    const { joints, weights } = mesh
    if (!skin || !joints || !weights) return
    for (let at = 0, first = 0; at < positions.length; at += 3, first += 4) {
      // biome-ignore format: the axes read best side by side
      const x = positions[at], y = positions[at + 1], z = positions[at + 2]
      // biome-ignore format: the axes read best side by side
      let sumX = 0, sumY = 0, sumZ = 0, total = 0
      // Backwards, since a vertex with no weight at all follows its first joint.
      for (let slot = first + 3; slot >= first; slot--) {
        const weight = slot === first && total === 0 && weights[slot] === 0 ? 1 : weights[slot]
        if (weight === 0) continue
        const row = (paletteOffset + joints[slot] * 3) * 4
        sumX += weight * (block[row] * x + block[row + 1] * y + block[row + 2] * z + block[row + 3])
        sumY += weight * (block[row + 4] * x + block[row + 5] * y + block[row + 6] * z + block[row + 7])
        sumZ += weight * (block[row + 8] * x + block[row + 9] * y + block[row + 10] * z + block[row + 11])
        total += Math.abs(weight)
      }
      positions[at] = sumX / total
      positions[at + 1] = sumY / total
      positions[at + 2] = sumZ / total
    }
  }
}
