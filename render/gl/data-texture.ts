import type { Device } from './device.ts'
import { GpuTexture } from './texture.ts'

/** The widest texture that WebGL2 guarantees. Shaders know it too, in `tableTexel`. */
const WIDTH = 2048

/** A long array of four-number texels for shaders to index, folded into the rows of a texture that grows to fit. */
export class DataTexture {
  private texture: GpuTexture
  private readonly device: Device

  constructor(device: Device, format: 'rgba32f' | 'rgba32ui') {
    this.device = device
    this.texture = new GpuTexture(device, { format, width: WIDTH, height: 1 })
  }

  /** Replaces the contents with the first `texels` texels of `data`. */
  upload(data: Float32Array | Uint32Array, texels: number): void {
    this.reserve(Math.ceil(texels / WIDTH))
    const fullRows = Math.floor(texels / WIDTH)
    const rest = texels % WIDTH
    if (fullRows > 0) this.texture.write(0, 0, WIDTH, fullRows, data)
    if (rest > 0) this.texture.write(0, fullRows, rest, 1, data, fullRows * WIDTH * 4)
  }

  bind(unit: number): void {
    this.texture.bind(unit)
  }

  private reserve(rows: number): void {
    const old = this.texture
    if (rows <= old.height) return
    const height = Math.max(rows, Math.min(Math.ceil(rows * 1.5), this.device.maxTextureSize))
    this.texture = new GpuTexture(this.device, { format: old.format, width: WIDTH, height })
    old.dispose()
  }
}
