import { toLinear } from '../../../ecs/color.ts'
import { ImageReader } from '../../../render/image-reader.ts'
import { isTexels, type TexelArray, type Texture } from '../../../render/texture.ts'
import type { TraceImage } from '../../../render/trace/scene.ts'
import { checkLimit } from './limits.ts'

type Texels = TraceImage['texels']

const LINEAR_OF_BYTE = /* @__PURE__ */ Float32Array.from({ length: 256 }, (_, byte) => toLinear(byte / 255))

/** Gets at the texels of textures, once for each. They are copies, which later updates leave alone. */
export class Images {
  private readonly reader = new ImageReader()
  private readonly layers = new Map<Texture, (Texels | null)[]>()
  private bytes = 0

  /** `null` for one whose texels only the GPU has. */
  read(texture: Texture, isColor: boolean, layer = 0): TraceImage | null {
    const { width, height, wrap, filter } = texture
    const texels = this.layersOf(texture)[layer]
    if (!texels) return null
    const isSrgb = texture.formatAs(isColor) === 'srgba8'
    return { width, height, texels, isSrgb, isNearest: filter === 'nearest', wrap: [wrap[0], wrap[1]] }
  }

  /** Call it after the last read for now. */
  rest(): void {
    this.reader.release()
  }

  private layersOf(texture: Texture): (Texels | null)[] {
    const { width, height } = texture
    const layers =
      this.layers.get(texture) ??
      texture.layers.map((layer) => {
        this.bytes += width * height * (layer instanceof Float32Array ? 16 : 4)
        checkLimit('bytes of texels', this.bytes)
        return isTexels(layer) ? toFourChannels(layer, width * height) : this.reader.read(layer, width, height)
      })
    this.layers.set(texture, layers)
    return layers
  }
}

/** The red, green or blue of a texel, as linear light. */
export function channelOf({ texels, isSrgb }: TraceImage, texel: number, channel: number): number {
  const value = texels[texel * 4 + channel]
  if (texels instanceof Float32Array) return value
  return isSrgb ? LINEAR_OF_BYTE[value] : value / 255
}

/** As GL reads it: a single channel is red. */
function toFourChannels(source: TexelArray, count: number): Texels {
  const isFloat = source instanceof Float32Array
  if (source.length > count) return isFloat ? source.slice() : new Uint8Array(source)
  const texels = isFloat ? new Float32Array(count * 4) : new Uint8Array(count * 4)
  for (let texel = 0; texel < count; texel++) {
    texels[texel * 4] = source[texel]
    texels[texel * 4 + 3] = isFloat ? 1 : 255
  }
  return texels
}
