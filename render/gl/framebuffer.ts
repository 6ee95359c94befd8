import { ColonnadeError } from '../../ecs/errors.ts'
import { type Device, GpuResource } from './device.ts'
import { FORMATS, type TextureFormat } from './formats.ts'
import type { GpuTexture } from './texture.ts'

/** An image that can be drawn to but not sampled, and so can have several samples in a pixel. */
export class Renderbuffer extends GpuResource {
  readonly kind = 'textures'
  readonly handle: WebGLRenderbuffer
  readonly format: TextureFormat
  readonly width: number
  readonly height: number

  constructor(device: Device, format: TextureFormat, width: number, height: number, samples: number) {
    super(device)
    const { gl } = device
    this.handle = gl.createRenderbuffer()
    this.format = format
    this.width = width
    this.height = height
    this.bytes = width * height * FORMATS[format][3] * Math.max(1, samples)
    gl.bindRenderbuffer(gl.RENDERBUFFER, this.handle)
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, gl[FORMATS[format][0]], width, height)
  }

  protected destroy(gl: WebGL2RenderingContext): void {
    gl.deleteRenderbuffer(this.handle)
  }
}

export type Image = GpuTexture | Renderbuffer

export interface FramebufferDescriptor {
  /** For a shader's outputs, in order. */
  colors?: readonly Image[]
  depth?: Image
  /** Of a cube texture: 0 to 5. */
  face?: number
  level?: number
}

/** Somewhere to draw other than the canvas. It does not own its images. */
export class Framebuffer extends GpuResource {
  readonly kind = 'framebuffers'
  readonly width: number
  readonly height: number
  private readonly handle: WebGLFramebuffer

  constructor(device: Device, { colors = [], depth, face, level = 0 }: FramebufferDescriptor) {
    super(device)
    const { gl } = device
    const { format, width, height } = colors[0] ?? depth
    this.handle = gl.createFramebuffer()
    this.width = width >> level
    this.height = height >> level
    this.bind()
    const target = face === undefined ? gl.TEXTURE_2D : gl.TEXTURE_CUBE_MAP_POSITIVE_X + face
    const points = colors.map((_, index) => gl.COLOR_ATTACHMENT0 + index)
    gl.drawBuffers(points)
    for (const [index, image] of [...colors, depth].entries()) {
      const point = points[index] ?? gl.DEPTH_ATTACHMENT
      if (image instanceof Renderbuffer)
        gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, image.handle)
      else if (image) gl.framebufferTexture2D(gl.FRAMEBUFFER, point, target, image.handle, level)
    }
    if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) !== gl.FRAMEBUFFER_COMPLETE && !gl.isContextLost()) {
      this.dispose()
      throw new ColonnadeError('GL_ERROR', `This device cannot draw to ${format} at ${width} by ${height}.`)
    }
  }

  /** Directs drawing at the whole of it. */
  bind(): void {
    this.device.state.bindFramebuffer(this.handle)
    this.device.state.setViewport(0, 0, this.width, this.height)
  }

  /** Averages the samples of each pixel into a framebuffer of the same size, and leaves that one bound. */
  copyInto(other: Framebuffer, buffers: GLbitfield = this.device.gl.COLOR_BUFFER_BIT): void {
    const { gl } = this.device
    const { width, height } = this
    other.bind()
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.handle)
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, buffers, gl.NEAREST)
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, other.handle)
  }

  protected destroy(gl: WebGL2RenderingContext): void {
    this.device.state.bindFramebuffer(null)
    gl.deleteFramebuffer(this.handle)
  }
}
