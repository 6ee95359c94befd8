import { ColonnadeError } from '../../ecs/errors.ts'
import { type Device, GpuResource } from './device.ts'
import type { GpuTexture } from './texture.ts'

export interface FramebufferDescriptor {
  color: GpuTexture
  depth?: GpuTexture
}

/** Somewhere to draw other than the canvas. It does not own its textures. */
export class Framebuffer extends GpuResource {
  readonly kind = 'framebuffers'
  readonly width: number
  readonly height: number
  private readonly handle: WebGLFramebuffer

  constructor(device: Device, { color, depth }: FramebufferDescriptor) {
    super(device)
    const { gl } = device
    this.handle = gl.createFramebuffer()
    this.width = color.width
    this.height = color.height
    this.bind()
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, color.handle, 0)
    if (depth) gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, depth.handle, 0)
    if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) !== gl.FRAMEBUFFER_COMPLETE && !gl.isContextLost()) {
      this.dispose()
      throw new ColonnadeError(
        'GL_ERROR',
        `This device cannot draw to ${color.format} at ${color.width} by ${color.height}.`,
      )
    }
  }

  /** Directs drawing at the whole of it. */
  bind(): void {
    this.device.state.bindFramebuffer(this.handle)
    this.device.state.setViewport(0, 0, this.width, this.height)
  }

  protected destroy(gl: WebGL2RenderingContext): void {
    this.device.state.bindFramebuffer(null)
    gl.deleteFramebuffer(this.handle)
  }
}
