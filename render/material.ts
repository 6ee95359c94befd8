import { type ColorInput, toColor } from '../ecs/color.ts'
import { ColonnadeError, checkChoice, checkNumber, checkOptions, show } from '../ecs/errors.ts'
import { BLENDS, type Blend } from './blending.ts'

/** What can change after a material is made. Materials that differ only in these share a draw. */
export interface MaterialValues {
  /** Default white. */
  color?: ColorInput
  /** Light that the surface gives off. Default black. */
  emissive?: ColorInput
}

export interface MaterialOptions extends MaterialValues {
  /** Default `'opaque'`. */
  blend?: Blend
  /** Draw back faces too. Default false. */
  doubleSided?: boolean
  /** From -128 to 127: higher is drawn later, among the opaque or among the blended. Default 0. */
  order?: number
}

/** The part of a material that takes a draw of its own. */
export interface Pipeline {
  /** Equal for pipelines that can share a draw. */
  readonly key: string
  readonly lit: boolean
  readonly blend: Blend
  readonly doubleSided: boolean
  readonly order: number
}

/**
 * A material's row in the table that shaders index, 32 bytes:
 *
 *   texel 0   colour r, g, b, a
 *   texel 1   emissive r, g, b, -
 */
export const MATERIAL_TEXELS = 2

const VALUES = ['color', 'emissive']

/** How a surface looks. Any number of entities and worlds can share one. */
export class Material {
  /** @internal */
  readonly pipeline: Pipeline
  /** @internal */
  readonly row = Float32Array.of(1, 1, 1, 1, 0, 0, 0, 0)
  /** @internal Goes up whenever the row changes. */
  version = 0

  /** @internal */
  constructor(lit: boolean, options: MaterialOptions) {
    checkOptions('A material', options, [...VALUES, 'blend', 'doubleSided', 'order'])
    const { blend = 'opaque', doubleSided = false, order = 0, ...values } = options
    checkChoice('A material\'s "blend"', blend, BLENDS)
    checkNumber('A material\'s "order"', order, { integer: true, min: -128, max: 127 })
    if (typeof doubleSided !== 'boolean') {
      throw new ColonnadeError(
        'INVALID_ARGUMENT',
        `A material's "doubleSided" must be true or false; got ${show(doubleSided)}.`,
      )
    }
    this.pipeline = { key: [lit, blend, doubleSided, order].join(), lit, blend, doubleSided, order }
    this.set(values)
  }

  /** Changes values for every entity that uses the material. */
  set(values: MaterialValues): void {
    checkOptions('material.set', values, VALUES)
    const color = values.color === undefined ? null : toColor(values.color, 'A material\'s "color"')
    const emissive = values.emissive === undefined ? null : toColor(values.emissive, 'A material\'s "emissive"')
    if (color) this.row.set(color, 0)
    if (emissive) this.row.set(emissive, 4)
    this.version++
  }
}

/** A surface that lights shade. */
export function standardMaterial(options: MaterialOptions = {}): Material {
  return new Material(true, options)
}

/** A surface that shows its colour whatever the light. */
export function unlitMaterial(options: MaterialOptions = {}): Material {
  return new Material(false, options)
}
