import { ColonnadeError } from '../ecs/errors.ts'
import { Texture, type TextureOptions } from './texture.ts'

/** As for `createTexture`, except that `wrap` defaults to `'clamp'`. */
export type LiveTextureOptions = Pick<TextureOptions, 'wrap' | 'filter' | 'mips' | 'anisotropy'>

export const LIVE_OPTIONS = ['wrap', 'filter', 'mips', 'anisotropy']

/** A texture in sRGB that the engine keeps up to date. Until it has a picture, it is transparent black. */
export class LiveTexture extends Texture {
  override width = 1
  override height = 1

  /** @internal */
  constructor({ wrap = 'clamp', filter, mips, anisotropy }: LiveTextureOptions) {
    super({ source: new Uint8Array(4), width: 1, height: 1, colorSpace: 'srgb', wrap, filter, mips, anisotropy })
    this.layers = []
  }

  override update(): never {
    throw new ColonnadeError('INVALID_ARGUMENT', 'The texture of a camera or a video updates itself.')
  }
}
