import { StateCache } from './state.ts'

export const NO_FLOAT_TARGETS = 'This device cannot draw to float targets, so the effects that need them are off.'

/** How many GL objects of each kind exist, and the bytes that they hold. */
export interface ResourceCounts {
  buffers: number
  textures: number
  programs: number
  framebuffers: number
  vertexArrays: number
  bytes: number
}

/** The work of one frame. */
export interface WorkCounts {
  /** Of meshes, in shadow maps too. */
  draws: number
  triangles: number
  /** Of the sky and of effects. */
  fullscreenDraws: number
  /** The tiles of the shadow atlas that were drawn again. */
  shadowViews: number
  uploads: number
  uploadedBytes: number
}

/** Lends the targets of a frame's passes to materials. */
export interface TargetBinder {
  /** Tells whether the target was there to bind. */
  bindTarget(name: string, unit: number): boolean
  /** Counts a material's use of a target, by 1 or -1. */
  countReader(change: number): void
}

/**
 * One life of a WebGL2 context. When the context is lost, the device is dropped with all that was made on it, and
 * whoever needs something again makes it on the next one.
 */
export class Device {
  readonly gl: WebGL2RenderingContext
  readonly state: StateCache
  readonly maxTextureSize: number
  /** Whether it can draw to half-float textures. */
  readonly drawsFloats: boolean
  readonly work: WorkCounts = {
    draws: 0,
    triangles: 0,
    fullscreenDraws: 0,
    shadowViews: 0,
    uploads: 0,
    uploadedBytes: 0,
  }
  /** Only in an app with `passesPlugin`. */
  declare targetBinder?: TargetBinder
  readonly resources = new Set<GpuResource>()

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl
    this.state = new StateCache(gl)
    this.maxTextureSize = gl.getParameter(gl.MAX_TEXTURE_SIZE)
    this.drawsFloats = ['EXT_color_buffer_float', 'EXT_color_buffer_half_float'].some((name) => gl.getExtension(name))
  }

  beginFrame(): void {
    const { work } = this
    work.draws = work.triangles = work.fullscreenDraws = work.shadowViews = work.uploads = work.uploadedBytes = 0
  }

  noteUpload(bytes: number): void {
    this.work.uploads++
    this.work.uploadedBytes += bytes
  }

  countResources(): ResourceCounts {
    const counts = { buffers: 0, textures: 0, programs: 0, framebuffers: 0, vertexArrays: 0, bytes: 0 }
    for (const { kind, bytes } of this.resources) {
      counts[kind]++
      counts.bytes += bytes
    }
    return counts
  }

  dispose(): void {
    for (const resource of this.resources) resource.dispose()
  }
}

/** A GL object that its device counts, and frees at the latest when it is disposed itself. */
export abstract class GpuResource {
  abstract readonly kind: Exclude<keyof ResourceCounts, 'bytes'>
  bytes = 0
  protected readonly device: Device

  constructor(device: Device) {
    this.device = device
    device.resources.add(this)
  }

  dispose(): void {
    if (this.device.resources.delete(this)) this.destroy(this.device.gl)
  }

  protected abstract destroy(gl: WebGL2RenderingContext): void
}
