import { ColonnadeError } from '../../ecs/errors.ts'
import { type Device, GpuResource } from './device.ts'
import { FORMATS, type TextureFormat } from './formats.ts'
import { TEXTURE_UNITS } from './state.ts'

const TARGETS = { '2d': 'TEXTURE_2D', cube: 'TEXTURE_CUBE_MAP', '3d': 'TEXTURE_3D', array: 'TEXTURE_2D_ARRAY' } as const
const WRAPS = { clamp: 'CLAMP_TO_EDGE', repeat: 'REPEAT', mirror: 'MIRRORED_REPEAT' } as const

/** The shape of a texture: one image, six faces, slices or layers. */
export type TextureKind = keyof typeof TARGETS
/** What is read beyond a texture's edge. */
export type TextureWrap = keyof typeof WRAPS

export interface GpuTextureDescriptor {
  /** Default `'2d'`. */
  kind?: TextureKind
  format: TextureFormat
  width: number
  height: number
  /** The slices of a 3D texture, or the layers of an array. */
  depth?: number
  /** Default 1. */
  levels?: number
  /** Default `'nearest'`. A depth texture that is `'linear'` is for a shadow sampler. */
  filter?: 'nearest' | 'linear'
  /** Along u, v and w. Default `'clamp'`. */
  wrap?: readonly TextureWrap[]
}

/** Uploads happen on a unit of their own, so that they disturb nothing that a draw has bound. */
const EDITING_UNIT = TEXTURE_UNITS - 1

export class GpuTexture extends GpuResource {
  readonly kind = 'textures'
  readonly handle: WebGLTexture
  readonly target: GLenum
  readonly format: TextureFormat
  readonly width: number
  readonly height: number
  readonly levels: number

  constructor(device: Device, descriptor: GpuTextureDescriptor) {
    const { kind = '2d', format, width, height, depth = 1, levels = 1, filter = 'nearest', wrap = [] } = descriptor
    if (Math.max(width, height) > device.maxTextureSize) {
      throw new ColonnadeError(
        'LIMIT_EXCEEDED',
        `A texture of ${width} by ${height} is larger than this device's ${device.maxTextureSize} on a side.`,
      )
    }
    super(device)
    const { gl } = device
    const [storage, , , texelBytes] = FORMATS[format]
    const target = gl[TARGETS[kind]]
    this.handle = gl.createTexture()
    this.target = target
    this.format = format
    this.width = width
    this.height = height
    this.levels = levels
    this.bytes = Math.round(width * height * (kind === 'cube' ? 6 : depth) * texelBytes * (levels > 1 ? 4 / 3 : 1))
    this.select()
    if (kind === '2d' || kind === 'cube') gl.texStorage2D(target, levels, gl[storage], width, height)
    else gl.texStorage3D(target, levels, gl[storage], width, height, depth)

    const linear = filter === 'linear'
    const within = linear ? gl.LINEAR : gl.NEAREST
    const across = linear ? gl.LINEAR_MIPMAP_LINEAR : gl.NEAREST_MIPMAP_LINEAR
    gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, within)
    gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, levels > 1 ? across : within)
    for (const [index, axis] of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T, gl.TEXTURE_WRAP_R].entries()) {
      gl.texParameteri(target, axis, gl[WRAPS[wrap[index] ?? 'clamp']])
    }
    if (format === 'depth24' && linear) gl.texParameteri(target, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE)
  }

  bind(unit: number): void {
    this.device.state.bindTexture(unit, this.target, this.handle)
  }

  /** Overwrites a rectangle of a 2D texture with tightly packed texels, read from element `start` of `data` on. */
  write(x: number, y: number, width: number, height: number, data: ArrayBufferView, start = 0): void {
    const { gl } = this.device
    const format = FORMATS[this.format]
    this.select()
    gl.texSubImage2D(gl.TEXTURE_2D, 0, x, y, width, height, gl[format[1]], gl[format[2]], data, start)
    this.device.noteUpload(width * height * format[3])
  }

  /** Makes it the texture that GL's calls change. */
  select(): void {
    this.device.state.selectTexture(EDITING_UNIT, this.target, this.handle)
  }

  protected destroy(gl: WebGL2RenderingContext): void {
    gl.deleteTexture(this.handle)
  }
}
