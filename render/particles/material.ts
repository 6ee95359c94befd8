import { ColonnadeError, checkChoice, checkNumber, checkOptions } from '../../ecs/errors.ts'
import { checkNumbers } from '../../geometry/checks.ts'
import { checkSwitch } from '../check-switch.ts'
import { inlineShader } from '../identities.ts'
import { type Customization, createPipeline, type Pipeline } from '../materials/pipeline.ts'
import shader from '../shaders/particles.glsl'
import type { Texture } from '../texture.ts'

/** The options of `particleMaterial`. */
export interface ParticleMaterialOptions {
  /** `'alpha-add'`, the default, adds light and needs no sorting. `'alpha'` covers, and is sorted from back to front. */
  blend?: 'alpha-add' | 'alpha'
  /** The sprite, with alpha that is not premultiplied. With none, it is a soft white disc. */
  colorMap?: Texture
  /** Cuts the sprite into the frames of a flip-book, which are read like a page. Up to 64 each way. */
  frames?: readonly [columns: number, rows: number]
  /** Whether each frame fades into the next. Default false. */
  fadeFrames?: boolean
  /** Default true. */
  fog?: boolean
  /** From -128 to 127: higher is drawn later, among all that is blended. Default 0. */
  order?: number
}

export const PARTICLE_OPTIONS = ['blend', 'colorMap', 'frames', 'fadeFrames', 'fog', 'order']

const OWNER = 'A particle material'
const SIDE = { integer: true, min: 1, max: 64 }

/** How particles are drawn. All in view that have the same one, or equal ones, are one draw. */
export class ParticleMaterial {
  /** @internal */
  readonly pipeline: Pipeline
  /** @internal Its recipe, for scene files and saves. */
  readonly madeBy: object

  /** @internal `more` adds to its shader. */
  constructor(options: ParticleMaterialOptions, more: Partial<Customization> = {}) {
    checkOptions(OWNER, options, PARTICLE_OPTIONS)
    const { blend = 'alpha-add', colorMap, frames = [1, 1], fadeFrames = false, fog, order } = options
    checkChoice(`${OWNER}'s "blend"`, blend, ['alpha-add', 'alpha'])
    const [columns, rows] = checkNumbers(`${OWNER}'s "frames"`, frames, [2], '[columns, rows]').map((side) =>
      checkNumber(`Each part of a particle material's "frames"`, side, SIDE),
    )
    if (columns * rows > 1 && !colorMap) {
      throw new ColonnadeError('INVALID_ARGUMENT', `${OWNER} with "frames" needs a "colorMap" to cut them from.`)
    }
    const defines = {
      PARTICLES: true,
      COLUMNS: columns,
      ROWS: rows,
      FADE_FRAMES: checkSwitch(`${OWNER}'s "fadeFrames"`, fadeFrames),
    }
    this.madeBy = { type: 'particleMaterial', ...options }
    this.pipeline = createPipeline(
      false,
      { blend, colorMap, fog, order, doubleSided: true },
      {
        shader,
        library: { soft: inlineShader('') },
        textures: [],
        isStill: () => false,
        ...more,
        defines: { ...defines, ...more.defines },
      },
    )
  }
}

/** A material for an `Emitter`. */
export function particleMaterial(options: ParticleMaterialOptions = {}): ParticleMaterial {
  return new ParticleMaterial(options)
}
