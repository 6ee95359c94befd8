import type { Device } from './device.ts'
import { GpuTexture } from './texture.ts'

/** The widest texture that WebGL2 guarantees. Shaders know it too, in `tableTexel`. */
export const WIDTH = 2048

/** A long array of texels for shaders to index, folded into the rows of a texture that grows to fit. */
export class DataTexture {
  private texture: GpuTexture
  private readonly device: Device

  constructor(device: Device, format: 'rgba32f' | 'rgba32ui' | 'r32ui') {
    this.device = device
    this.texture = new GpuTexture(device, { format, width: WIDTH, height: 1 })
  }

  /** Makes it hold the first `texels` texels of `data`, of which only those from `from` up to `to` have changed. */
  upload(data: Float32Array | Uint32Array, texels: number, from = 0, to = texels): void {
    const isNew = this.reserve(Math.ceil(texels / WIDTH))
    const end = isNew ? texels : to
    const firstRow = isNew ? 0 : Math.floor(from / WIDTH)
    const lastRow = Math.floor(end / WIDTH)
    const rowLength = this.texture.format === 'r32ui' ? WIDTH : WIDTH * 4
    if (!isNew && lastRow === firstRow && to > from) {
      this.texture.write(from % WIDTH, firstRow, to - from, 1, data, (from * rowLength) / WIDTH)
      return
    }
    if (lastRow > firstRow) this.texture.write(0, firstRow, WIDTH, lastRow - firstRow, data, firstRow * rowLength)
    if (end % WIDTH > 0) this.texture.write(0, lastRow, end % WIDTH, 1, data, lastRow * rowLength)
  }

  bind(unit: number): void {
    this.texture.bind(unit)
  }

  dispose(): void {
    this.texture.dispose()
  }

  private reserve(rows: number): boolean {
    const old = this.texture
    if (rows <= old.height) return false
    const height = Math.max(rows, Math.min(Math.ceil(rows * 1.5), this.device.maxTextureSize))
    this.texture = new GpuTexture(this.device, { format: old.format, width: WIDTH, height })
    old.dispose()
    return true
  }
}
