import type { Device } from '../gl/device.ts'
import { Framebuffer, Renderbuffer } from '../gl/framebuffer.ts'
import { GpuTexture } from '../gl/texture.ts'
import type { Destination } from '../graph/destination.ts'

/** A canvas out of sight, on which one view is drawn. */
export class Picture implements Destination {
  readonly width: number
  readonly height: number
  readonly texture: GpuTexture
  private readonly depth: Renderbuffer
  private readonly framebuffer: Framebuffer

  constructor(device: Device, width: number, height: number) {
    this.width = width
    this.height = height
    this.texture = new GpuTexture(device, { format: 'rgba8', width, height })
    this.depth = new Renderbuffer(device, 'depth24', width, height, 0)
    this.framebuffer = new Framebuffer(device, { colors: [this.texture], depth: this.depth })
  }

  bind(): void {
    this.framebuffer.bind()
  }

  dispose(): void {
    for (const part of [this.framebuffer, this.depth, this.texture]) part.dispose()
  }
}
