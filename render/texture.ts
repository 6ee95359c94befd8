import { ColonnadeError, checkChoice, checkNumber, checkOptions, show } from '../ecs/errors.ts'
import { checkSwitch } from './check-switch.ts'
import type { Device } from './gl/device.ts'
import { FORMATS, type TextureFormat } from './gl/formats.ts'
import { GpuTexture, type TextureKind, type TextureWrap } from './gl/texture.ts'

/** Texels in rows from the top, layer after layer: one or four channels each. Floats are kept as half floats. */
export type TexelArray = Uint8Array | Uint8ClampedArray | Float32Array

/** An image, canvas, video or array; or a list of them, one for each layer, slice or face (+X, -X, +Y, -Y, +Z, -Z). */
export type TextureSource = TexImageSource | TexelArray | readonly (TexImageSource | TexelArray)[]

/** What `createTexture` makes a texture from, and how that is sampled. */
export interface TextureOptions {
  source: TextureSource
  /** Default `'2d'`. */
  kind?: TextureKind
  /** Needed for arrays of texels; images know their own. */
  width?: number
  height?: number
  /** The slices or layers in a single array of texels. */
  depth?: number
  /** For four bytes a texel. Default: linear as a normal, occlusion or metal-rough map, and otherwise sRGB. */
  colorSpace?: 'srgb' | 'linear'
  /** For all axes, or for each. Default `'repeat'`. */
  wrap?: TextureWrap | readonly TextureWrap[]
  /** Default `'linear'`. */
  filter?: 'linear' | 'nearest'
  /** Default true. */
  mips?: boolean
  /** From 1 to 16: how sharp it stays at a slant, as far as the device and the quality allow. Default 4. */
  anisotropy?: number
}

type Layer = TexImageSource | TexelArray

const KEYS = ['source', 'kind', 'width', 'height', 'depth', 'colorSpace', 'wrap', 'filter', 'mips', 'anisotropy']
const SIDE = { integer: true, min: 1, max: 16_384 }

/** An image for materials and skies. It keeps its source, to upload again after a lost context. */
export class Texture {
  readonly kind: TextureKind
  readonly width: number
  readonly height: number
  /** Slices, layers, or a cube's 6 faces. */
  readonly depth: number
  /** @internal Goes up with each update. */
  version = 0
  /** @internal */
  layers: readonly Layer[]
  /** @internal */
  readonly wrap: readonly TextureWrap[]
  /** @internal */
  readonly filter: 'linear' | 'nearest'
  private readonly format: TextureFormat
  private readonly colorSpace: TextureOptions['colorSpace']
  private readonly mips: boolean
  private readonly anisotropy: number

  /** @internal */
  constructor(options: TextureOptions) {
    checkOptions('createTexture', options, KEYS)
    const { source, colorSpace, wrap = 'repeat' } = options
    const label = (key: string) => `A texture's "${key}"`
    this.kind = checkChoice(label('kind'), options.kind ?? '2d', ['2d', 'cube', '3d', 'array'])
    const [first] = listOf(source)
    const [width, height] = isTexels(first) ? [] : sizeOf(first)
    this.width = checkNumber(label('width'), options.width ?? width, SIDE)
    this.height = checkNumber(label('height'), options.height ?? height, SIDE)
    const depth = { '2d': 1, cube: 6 }[this.kind as string] ?? options.depth ?? listOf(source).length
    this.depth = checkNumber(label('depth'), depth, { ...SIDE, max: 2048 })
    if (this.kind === 'cube' && this.width !== this.height)
      throw invalid(`a cube's faces must be square; got ${this.width} by ${this.height}`)
    this.layers = this.split(source)
    this.format = this.formatOf(this.layers[0])
    this.checkLayers(this.layers)

    this.colorSpace = colorSpace && checkChoice(label('colorSpace'), colorSpace, ['srgb', 'linear'] as const)
    const wraps: unknown[] = Array.isArray(wrap) ? wrap : [wrap]
    this.wrap = [0, 1, 2].map((axis) =>
      checkChoice(label('wrap'), wraps[axis] ?? wraps[0], ['repeat', 'clamp', 'mirror']),
    )
    this.filter = checkChoice(label('filter'), options.filter ?? 'linear', ['linear', 'nearest'])
    this.mips = checkSwitch(label('mips'), options.mips ?? true)
    this.anisotropy = checkNumber(label('anisotropy'), options.anisotropy ?? 4, { min: 1, max: 16 })
  }

  /** Has it uploaded again before its next use: from a new source of the same size, or from the old one, changed. */
  update(source?: TextureSource): void {
    const layers = source === undefined ? this.layers : this.split(source)
    this.checkLayers(layers)
    this.layers = layers
    this.version++
  }

  /** @internal */
  formatAs(isColor: boolean): TextureFormat {
    const isSrgb = this.colorSpace ? this.colorSpace === 'srgb' : isColor
    return this.format === 'rgba8' && isSrgb ? 'srgba8' : this.format
  }

  /** @internal */
  allocate(device: Device, format: TextureFormat): GpuTexture {
    const { gl } = device
    const { kind, width, height, depth, filter, wrap } = this
    const longest = Math.max(width, height, kind === '3d' ? depth : 1)
    const limit = { '3d': gl.MAX_3D_TEXTURE_SIZE, array: gl.MAX_ARRAY_TEXTURE_LAYERS }[kind as string]
    if (limit !== undefined && (kind === '3d' ? longest : depth) > gl.getParameter(limit)) {
      throw new ColonnadeError(
        'LIMIT_EXCEEDED',
        `A ${kind} texture of ${width} by ${height} by ${depth} is past this device's ${gl.getParameter(limit)}.`,
      )
    }
    // Making mips is drawing, which not every device can do in floats.
    const hasMips = this.mips && (device.drawsFloats || !format.endsWith('f'))
    const levels = hasMips ? 32 - Math.clz32(longest) : 1
    return new GpuTexture(device, { kind, format, width, height, depth, levels, filter, wrap })
  }

  /** @internal */
  upload(device: Device, target: GpuTexture, _report: (failure: ColonnadeError) => void): void {
    const { gl } = device
    const { kind, width, height } = this
    const [, channels, type, texelBytes] = FORMATS[target.format]
    target.select()
    this.layers.forEach((layer, index) => {
      // The overloads for images and for arrays take the same arguments.
      const texels = layer as TexImageSource
      const face = kind === 'cube' ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + index : gl.TEXTURE_2D
      if (kind === '2d' || kind === 'cube')
        gl.texSubImage2D(face, 0, 0, 0, width, height, gl[channels], gl[type], texels)
      else gl.texSubImage3D(target.target, 0, 0, 0, index, width, height, 1, gl[channels], gl[type], texels)
      device.noteUpload(width * height * texelBytes)
    })
    if (target.levels > 1) gl.generateMipmap(target.target)
  }

  /** @internal */
  sharpen({ gl }: Device, target: GpuTexture, mostAnisotropy: number): void {
    const extension = gl.getExtension('EXT_texture_filter_anisotropic')
    if (!extension || target.levels === 1 || this.filter === 'nearest') return
    target.select()
    const most = Math.min(this.anisotropy, mostAnisotropy, gl.getParameter(extension.MAX_TEXTURE_MAX_ANISOTROPY_EXT))
    gl.texParameterf(target.target, extension.TEXTURE_MAX_ANISOTROPY_EXT, most)
  }

  private split(source: TextureSource): readonly Layer[] {
    if (!isTexels(source)) return [...listOf(source)]
    const length = source.length / this.depth
    return Array.from({ length: this.depth }, (_, layer) => source.subarray(layer * length, (layer + 1) * length))
  }

  private formatOf(layer: Layer): TextureFormat {
    const { width, height } = this
    if (!isTexels(layer)) {
      const size = sizeOf(layer)
      if (size[0] === width && size[1] === height) return 'rgba8'
      throw invalid(`an image of ${size[0]} by ${size[1]} does not fit ${width} by ${height}`)
    }
    const channels = layer.length / (width * height)
    if (channels === 1) return layer instanceof Float32Array ? 'r16f' : 'r8'
    if (channels === 4) return layer instanceof Float32Array ? 'rgba16f' : 'rgba8'
    throw invalid(
      `${width} by ${height} texels need ${width * height} or ${width * height * 4} numbers a layer; got ${layer.length}`,
    )
  }

  private checkLayers(layers: readonly Layer[]): void {
    if (layers.length !== this.depth)
      throw invalid(`this ${this.kind} texture needs ${this.depth} images; got ${layers.length}`)
    if (layers.some((layer) => this.formatOf(layer) !== this.format))
      throw invalid(`all its texels must be ${this.format}`)
  }
}

/** Makes a texture from images, a canvas or texels. To load one from a file, use `Assets.loadTexture`. */
export function createTexture(options: TextureOptions): Texture {
  return new Texture(options)
}

function invalid(problem: string): ColonnadeError {
  return new ColonnadeError('INVALID_ARGUMENT', `Invalid texture: ${problem}.`)
}

function listOf(source: TextureSource): readonly Layer[] {
  return Array.isArray(source) ? source : [source as Layer]
}

/** @internal */
export function isTexels(value: unknown): value is TexelArray {
  return value instanceof Uint8Array || value instanceof Uint8ClampedArray || value instanceof Float32Array
}

function sizeOf(image: TexImageSource): [number, number] {
  const sizes = Object(image) as Record<string, number>
  const prefix = ['natural', 'video', 'display'].find((name) => `${name}Width` in sizes)
  const size: [number, number] = prefix
    ? [sizes[`${prefix}Width`], sizes[`${prefix}Height`]]
    : [sizes.width, sizes.height]
  if (size[0] > 0 && size[1] > 0) return size
  if (size[0] === 0) throw invalid('the image has no size. Wait until it has loaded')
  throw invalid(`a source is an image, a canvas, a Uint8Array or a Float32Array; got ${show(image)}`)
}
