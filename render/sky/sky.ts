import { type ColorInput, toColor } from '../../ecs/color.ts'
import { ColonnadeError, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import { isTexture } from '../identities.ts'
import type { PassContext } from '../passes/context.ts'
import imageShader from '../shaders/sky/image.glsl'
import proceduralShader from '../shaders/sky/procedural.glsl'
import type { Texture } from '../texture.ts'
import { SkyPass, type SkySource } from './sky-pass.ts'

/** What lies beyond everything, for `Environment`: it is the background, and it lights the scene. */
export class Sky {
  /** @internal */
  readonly source: SkySource
  /** @internal Its recipe, for scene files and saves. */
  readonly madeBy: object

  /** @internal */
  constructor(source: SkySource, madeBy: object) {
    this.source = source
    this.madeBy = madeBy
  }

  /** @internal A sky brings its own pass, so that a game without one does not ship the code. */
  createPass(context: PassContext): SkyPass {
    return new SkyPass(context, this)
  }
}

/** The options of `proceduralSky`. */
export interface ProceduralSkyOptions {
  /** From 0, clear mountain air, to 1, milky. Default 0.2. */
  haze?: number
  /** The colour of the land below the horizon. */
  ground?: ColorInput
}

/** A sky of scattered sunlight, from noon to night. Its sun is the first directional light. */
export function proceduralSky(options: ProceduralSkyOptions = {}): Sky {
  checkOptions('proceduralSky', options, ['haze', 'ground'])
  const values = Float32Array.from(toColor(options.ground ?? '#7a7568', 'A sky\'s "ground"'))
  values[3] = checkNumber('A sky\'s "haze"', options.haze ?? 0.2, { min: 0, max: 1 })
  // It has no detail to keep, and is filtered again whenever the sun moves.
  return new Sky(
    { shader: proceduralShader, values, size: 64, followsSun: true },
    { type: 'proceduralSky', ...options },
  )
}

/** A sky from a cube texture, or from a 2D panorama whose middle is -Z. Float textures carry light above 1. */
export function skyBox(texture: Texture): Sky {
  if (!isTexture(texture) || (texture.kind !== 'cube' && texture.kind !== '2d')) {
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `skyBox takes a cube or 2D texture from createTexture; got ${show(texture)}.`,
    )
  }
  const face = texture.kind === 'cube' ? texture.width : texture.width / 4
  const size = Math.min(Math.max(2 ** Math.ceil(Math.log2(face)), 64), 256)
  return new Sky({ shader: imageShader, texture, size, followsSun: false }, { type: 'skyBox', texture })
}
