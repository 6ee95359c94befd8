import type { Device } from './gl/device.ts'
import type { TextureFormat } from './gl/formats.ts'
import type { GpuTexture } from './gl/texture.ts'
import type { Texture } from './texture.ts'

/** A texture on the GPU, in one format, and how many use it. */
export interface TextureLease {
  readonly texture: Texture
  readonly copy: GpuTexture
  version: number
  anisotropy: number
  users: number
}

/** Keeps each texture on the GPU for as long as it has users, and as fresh as its source. */
export class GpuTextures {
  /** The quality's limit. */
  anisotropy = 1
  private readonly leases = new Map<Texture, Map<TextureFormat, TextureLease>>()
  private readonly device: Device

  constructor(device: Device) {
    this.device = device
  }

  acquire(texture: Texture, isColor: boolean): TextureLease {
    const format = texture.formatAs(isColor)
    const formats = this.leases.get(texture) ?? new Map<TextureFormat, TextureLease>()
    const lease = formats.get(format) ?? {
      texture,
      copy: texture.allocate(this.device, format),
      version: -1,
      anisotropy: 0,
      users: 0,
    }
    this.leases.set(texture, formats.set(format, lease))
    lease.users++
    return lease
  }

  release(lease: TextureLease): void {
    if (--lease.users > 0) return
    const formats = this.leases.get(lease.texture)
    formats?.delete(lease.copy.format)
    if (formats?.size === 0) this.leases.delete(lease.texture)
    lease.copy.dispose()
  }

  bind(lease: TextureLease, unit: number): void {
    const { texture, copy } = lease
    if (lease.version !== texture.version) texture.upload(this.device, copy)
    if (lease.anisotropy !== this.anisotropy) texture.sharpen(this.device, copy, this.anisotropy)
    lease.version = texture.version
    lease.anisotropy = this.anisotropy
    copy.bind(unit)
  }
}
