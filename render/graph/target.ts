import type { Device } from '../gl/device.ts'
import type { TextureFormat } from '../gl/formats.ts'
import type { Image } from '../gl/framebuffer.ts'
import { GpuTexture } from '../gl/texture.ts'
import type { TargetOptions } from './pass.ts'
import type { TargetPool } from './target-pool.ts'

/** Where targets get their images, and the size of the view that is being drawn. */
export interface Stock {
  readonly device: Device
  readonly pool: TargetPool
  readonly width: number
  readonly height: number
}

/** A named target: what the schedule knows of it, and the images that it holds while a view is drawn. */
export class NamedTarget {
  readonly name: string
  readonly scale: number
  readonly clear: number[]
  format: TextureFormat
  samples = 0
  isRead = false
  isWritten = false
  /** The index of the last pass that needs it. */
  lastUse = -1
  private readonly mips: boolean
  private image: Image | null = null
  /** For reading what is multisampled, or is being drawn into. */
  private copy: GpuTexture | null = null
  /** Whichever of the two is ready to be read. */
  private fresh: GpuTexture | null = null

  constructor(name: string, options: Omit<TargetOptions, 'format'> & { format?: TextureFormat }) {
    this.name = name
    this.format = options.format ?? 'rgba16f'
    this.scale = options.scale ?? 1
    this.clear = [...(options.clear ?? [0, 0, 0, 0])]
    this.mips = options.mips ?? false
  }

  /** The image to draw into. Its first use clears it, and leaves another framebuffer bound. */
  imageIn(stock: Stock): Image {
    if (this.image) return this.image
    const { gl, state } = stock.device
    this.image = this.take(stock, this.samples)
    stock.pool.framebufferOf(this.image).bind()
    if (this.format === 'depth24') {
      state.setDepthWrite(true)
      gl.clearBufferfv(gl.DEPTH, 0, this.clear)
    } else if (this.format.endsWith('ui')) gl.clearBufferuiv(gl.COLOR, 0, this.clear)
    else gl.clearBufferfv(gl.COLOR, 0, this.clear)
    return this.image
  }

  /** A texture of what it holds now. It may leave another framebuffer bound. */
  textureIn(stock: Stock, isAttached: boolean): GpuTexture {
    const { gl } = stock.device
    const image = this.imageIn(stock)
    if (this.fresh && !(isAttached && this.fresh === image)) return this.fresh
    if (image instanceof GpuTexture && !isAttached) {
      this.fresh = image
    } else {
      this.copy ??= this.take(stock, 0) as GpuTexture
      const buffers = this.format === 'depth24' ? gl.DEPTH_BUFFER_BIT : gl.COLOR_BUFFER_BIT
      stock.pool.framebufferOf(image).copyInto(stock.pool.framebufferOf(this.copy), buffers)
      this.fresh = this.copy
    }
    if (this.mips) {
      this.fresh.select()
      gl.generateMipmap(gl.TEXTURE_2D)
    }
    return this.fresh
  }

  noteDrawn(): void {
    this.fresh = null
  }

  /** From here on it has one sample in a pixel. */
  flatten(stock: Stock): void {
    const resolved = this.textureIn(stock, true)
    stock.pool.give(this.image)
    this.image = resolved
    this.copy = null
    this.samples = 0
  }

  release({ pool }: Stock): void {
    pool.give(this.image)
    pool.give(this.copy)
    this.image = this.copy = this.fresh = null
  }

  private take({ pool, width, height }: Stock, samples: number): Image {
    return pool.take(this.format, Math.ceil(width * this.scale), Math.ceil(height * this.scale), samples, this.mips)
  }
}
