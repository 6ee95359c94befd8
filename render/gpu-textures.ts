import { ColonnadeError } from '../ecs/errors.ts'
import type { Device } from './gl/device.ts'
import type { TextureFormat } from './gl/formats.ts'
import { GpuTexture } from './gl/texture.ts'
import type { Texture } from './texture.ts'

/** A texture on the GPU, in one format, and how many use it. */
export interface TextureLease {
  readonly texture: Texture
  readonly copy: GpuTexture
  /** The device cannot hold it, and `copy` is a blank. */
  readonly isRefused: boolean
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
  private readonly report: (failure: ColonnadeError) => void

  constructor(device: Device, report: (failure: ColonnadeError) => void) {
    this.report = report
    this.device = device
  }

  acquire(texture: Texture, isColor: boolean): TextureLease {
    const format = texture.formatAs(isColor)
    const formats = this.leases.get(texture) ?? new Map<TextureFormat, TextureLease>()
    const lease = formats.get(format) ?? this.lease(texture, format)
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
    if (lease.version !== texture.version && !lease.isRefused) texture.upload(this.device, copy, this.report)
    if (lease.anisotropy !== this.anisotropy) texture.sharpen(this.device, copy, this.anisotropy)
    lease.version = texture.version
    lease.anisotropy = this.anisotropy
    copy.bind(unit)
  }

  /** One oversized image in a model must not stop the rest of the game from being drawn. */
  private lease(texture: Texture, format: TextureFormat): TextureLease {
    const unused = { texture, version: -1, anisotropy: 0, users: 0 }
    try {
      return { ...unused, copy: texture.allocate(this.device, format), isRefused: false }
    } catch (error) {
      if (!(error instanceof ColonnadeError)) throw error
      this.report(error)
      return {
        ...unused,
        copy: new GpuTexture(this.device, { kind: texture.kind, format, width: 1, height: 1 }),
        isRefused: true,
      }
    }
  }
}
