import { checkNumber, checkOptions } from '../../ecs/errors.ts'
import { LIVE_OPTIONS, LiveTexture, type LiveTextureOptions } from '../live-texture.ts'

/** The options of `renderTexture`. */
export interface RenderTextureOptions extends LiveTextureOptions {
  /** In texels. */
  width: number
  height: number
}

const SIDE = { integer: true, min: 1, max: 16_384 }

/** A texture that a camera draws into, as the `target` of its `Viewport`. */
export class RenderTexture extends LiveTexture {
  /** @internal */
  constructor(options: RenderTextureOptions) {
    checkOptions('renderTexture', options, ['width', 'height', ...LIVE_OPTIONS])
    super(options)
    this.width = checkNumber('renderTexture: "width"', options.width, SIDE)
    this.height = checkNumber('renderTexture: "height"', options.height, SIDE)
  }

  /** @internal Its texels are never anywhere but on the GPU. */
  override upload(): void {}
}

/** Makes a texture for a camera to draw into: give it to a `Viewport` as `target`, and to materials as a map. */
export function renderTexture(options: RenderTextureOptions): RenderTexture {
  return new RenderTexture(options)
}
