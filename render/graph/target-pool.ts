import type { Device } from '../gl/device.ts'
import type { TextureFormat } from '../gl/formats.ts'
import { Framebuffer, type Image, Renderbuffer } from '../gl/framebuffer.ts'
import { GpuTexture } from '../gl/texture.ts'

interface Pooled {
  readonly image: Image
  readonly samples: number
  readonly mips: boolean
  isTaken: boolean
  isUsed: boolean
}

interface Binding {
  /** Colours first, and any depth last. */
  readonly images: readonly Image[]
  readonly framebuffer: Framebuffer
  isUsed: boolean
}

/** Lends images to targets, so that those which are not alive at the same time share one. */
export class TargetPool {
  private readonly device: Device
  private readonly pooled: Pooled[] = []
  private readonly bindings: Binding[] = []
  private readonly single: Image[] = []

  constructor(device: Device) {
    this.device = device
  }

  /** With `samples` above 0 it is a renderbuffer, and otherwise a texture. */
  take(format: TextureFormat, width: number, height: number, samples: number, mips: boolean): Image {
    for (let index = 0; index < this.pooled.length; index++) {
      const entry = this.pooled[index]
      const { image } = entry
      if (entry.isTaken || entry.samples !== samples || entry.mips !== mips) continue
      if (image.format !== format || image.width !== width || image.height !== height) continue
      entry.isTaken = entry.isUsed = true
      return image
    }
    const levels = mips ? 32 - Math.clz32(Math.max(width, height)) : 1
    const filter = isFilterable(format) ? 'linear' : 'nearest'
    const image = samples
      ? new Renderbuffer(this.device, format, width, height, samples)
      : new GpuTexture(this.device, { format, width, height, levels, filter })
    this.pooled.push({ image, samples, mips, isTaken: true, isUsed: true })
    return image
  }

  give(image: Image | null): void {
    for (let index = 0; index < this.pooled.length; index++) {
      if (this.pooled[index].image === image) this.pooled[index].isTaken = false
    }
  }

  framebufferOf(image: Image): Framebuffer {
    this.single[0] = image
    return this.framebufferOfAll(this.single, 1)
  }

  /** For the first `count` images: colours first, and any depth last. */
  framebufferOfAll(images: readonly Image[], count: number): Framebuffer {
    for (let index = 0; index < this.bindings.length; index++) {
      const binding = this.bindings[index]
      let same = 0
      while (same < count && binding.images[same] === images[same]) same++
      if (same < count || binding.images.length > count) continue
      binding.isUsed = true
      return binding.framebuffer
    }
    const kept = images.slice(0, count)
    const depth = kept[count - 1].format === 'depth24' ? kept[count - 1] : undefined
    const framebuffer = new Framebuffer(this.device, { colors: depth ? kept.slice(0, -1) : kept, depth })
    this.bindings.push({ images: kept, framebuffer, isUsed: true })
    return framebuffer
  }

  /** Frees all that has not been used since the last call. */
  trim(): void {
    const { bindings, pooled } = this
    for (let index = bindings.length - 1; index >= 0; index--) {
      if (bindings[index].isUsed) bindings[index].isUsed = false
      else bindings.splice(index, 1)[0].framebuffer.dispose()
    }
    for (let index = pooled.length - 1; index >= 0; index--) {
      if (pooled[index].isUsed) pooled[index].isUsed = false
      else pooled.splice(index, 1)[0].image.dispose()
    }
  }
}

export function isFilterable(format: TextureFormat): boolean {
  return !format.includes('32') && format !== 'depth24'
}
