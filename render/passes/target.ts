import type { Device } from '../gl/device.ts'
import type { TextureFormat } from '../gl/formats.ts'
import { Framebuffer, Renderbuffer } from '../gl/framebuffer.ts'
import { GpuTexture } from '../gl/texture.ts'

/** A texture with what it takes to draw into it. */
export class Target {
  readonly texture: GpuTexture
  private readonly plain: Framebuffer
  private readonly multisampled: Framebuffer | undefined
  private readonly buffers: Renderbuffer[] = []

  /** With `samples`, it has a depth buffer too: 0 for one sample in a pixel. */
  constructor(device: Device, format: TextureFormat, width: number, height: number, samples?: number) {
    this.texture = new GpuTexture(device, { format, width, height, filter: 'linear' })
    if (samples !== undefined) this.buffers.push(new Renderbuffer(device, 'depth24', width, height, samples))
    if (samples) this.buffers.push(new Renderbuffer(device, format, width, height, samples))
    const [depth, color] = this.buffers
    this.plain = new Framebuffer(device, { colors: [this.texture], depth: samples ? undefined : depth })
    this.multisampled = samples ? new Framebuffer(device, { colors: [color], depth }) : undefined
  }

  bind(): void {
    const framebuffer = this.multisampled ?? this.plain
    framebuffer.bind()
  }

  /** Brings the texture up to date with what was drawn. */
  resolve(): void {
    this.multisampled?.copyInto(this.plain)
  }

  dispose(): void {
    for (const part of [this.plain, this.multisampled, this.texture, ...this.buffers]) part?.dispose()
  }
}
