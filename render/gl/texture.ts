import { ColonnadeError } from '../../ecs/errors.ts'
import { type Device, GpuResource } from './device.ts'
import { FORMATS, type TextureFormat } from './formats.ts'
import { TEXTURE_UNITS } from './state.ts'

export interface GpuTextureDescriptor {
  format: TextureFormat
  width: number
  height: number
}

/** Uploads happen on a unit of their own, so that they disturb nothing that a draw has bound. */
const EDITING_UNIT = TEXTURE_UNITS - 1

export class GpuTexture extends GpuResource {
  readonly kind = 'textures'
  readonly handle: WebGLTexture
  readonly format: TextureFormat
  readonly width: number
  readonly height: number

  constructor(device: Device, { format, width, height }: GpuTextureDescriptor) {
    if (Math.max(width, height) > device.maxTextureSize) {
      throw new ColonnadeError(
        'LIMIT_EXCEEDED',
        `A texture of ${width} by ${height} is larger than this device's ${device.maxTextureSize} on a side.`,
      )
    }
    super(device)
    const { gl } = device
    const [storage, , , texelBytes] = FORMATS[format]
    this.handle = gl.createTexture()
    this.format = format
    this.width = width
    this.height = height
    this.bytes = width * height * texelBytes
    this.select()
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl[storage], width, height)
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
  }

  bind(unit: number): void {
    this.device.state.bindTexture(unit, this.device.gl.TEXTURE_2D, this.handle)
  }

  /** Overwrites a rectangle with tightly packed texels, read from element `start` of `data` on. */
  write(x: number, y: number, width: number, height: number, data: ArrayBufferView, start = 0): void {
    const { gl } = this.device
    const format = FORMATS[this.format]
    this.select()
    gl.texSubImage2D(gl.TEXTURE_2D, 0, x, y, width, height, gl[format[1]], gl[format[2]], data, start)
    this.device.noteUpload(width * height * format[3])
  }

  private select(): void {
    this.device.state.selectTexture(EDITING_UNIT, this.device.gl.TEXTURE_2D, this.handle)
  }

  protected destroy(gl: WebGL2RenderingContext): void {
    gl.deleteTexture(this.handle)
  }
}
