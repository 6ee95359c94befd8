import { DataTexture } from '../gl/data-texture.ts'
import type { Device } from '../gl/device.ts'

/** A stretch of vectors that has changed since the last upload. */
class Stretch {
  from = Infinity
  to = 0

  include(from: number, to: number): void {
    this.from = Math.min(this.from, from)
    this.to = Math.max(this.to, to)
  }

  upload(texture: DataTexture, data: Float32Array, vectors: number): void {
    if (this.to > 0) texture.upload(data, vectors, this.from, this.to)
    this.from = Infinity
    this.to = 0
  }
}

/**
 * The poses of a world's characters, as deform.glsl reads them, in vectors of four floats:
 *
 *   | for each entity, where its character's block starts, or 0 | the blocks |
 */
export class PoseTable {
  /** Goes up whenever a pose is written. */
  version = 0
  /** Replaced when it grows. */
  data: Float32Array
  private vectors: number
  /** The starts of blocks that are no longer used, by their size. */
  private readonly spare = new Map<number, number[]>()
  private readonly pointers = new Stretch()
  private readonly blocks = new Stretch()
  private gpu: { readonly device: Device; readonly texture: DataTexture; users: number } | null = null

  constructor(entitySlots: number) {
    this.vectors = Math.ceil(entitySlots / 4)
    this.data = new Float32Array(this.vectors * 4)
  }

  allocate(vectors: number): number {
    const reused = this.spare.get(vectors)?.pop()
    if (reused !== undefined) return reused
    this.vectors += vectors
    if (this.data.length < this.vectors * 4) {
      const larger = new Float32Array(this.vectors * 8)
      larger.set(this.data)
      this.data = larger
    }
    return this.vectors - vectors
  }

  free(block: number, vectors: number): void {
    const spare = this.spare.get(vectors) ?? []
    this.spare.set(vectors, spare)
    spare.push(block)
  }

  point(entity: number, block: number): void {
    this.data[entity] = block
    this.pointers.include(entity >> 2, (entity >> 2) + 1)
  }

  write(block: number, values: Float32Array): void {
    this.data.set(values, block * 4)
    this.blocks.include(block, block + (values.length >> 2))
    this.version = (this.version + 1) & 0xfffffff
  }

  /** The table stays on the GPU for as long as some mesh has retained it. */
  retain(device: Device): void {
    if (this.gpu?.device !== device) {
      this.gpu = { device, texture: new DataTexture(device, 'rgba32f'), users: 0 }
      this.blocks.include(0, this.vectors)
    }
    this.gpu.users++
  }

  release(): void {
    if (!this.gpu || --this.gpu.users > 0) return
    this.gpu.texture.dispose()
    this.gpu = null
  }

  bind(unit: number): void {
    if (!this.gpu) return
    const { texture } = this.gpu
    this.blocks.upload(texture, this.data, this.vectors)
    this.pointers.upload(texture, this.data, this.vectors)
    texture.bind(unit)
  }
}
