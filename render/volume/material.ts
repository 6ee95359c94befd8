import type { ColorInput } from '../../ecs/color.ts'
import { ColonnadeError, checkOptions, show } from '../../ecs/errors.ts'
import { targetTexture } from '../graph/target-texture.ts'
import { isTexture } from '../identities.ts'
import { Material } from '../materials/material.ts'
import { createPipeline, type Pipeline } from '../materials/pipeline.ts'
import { FIRST_PARAM_TEXEL } from '../materials/row.ts'
import { NO_CUSTOM_CODE } from '../materials/variant.ts'
import shader from '../shaders/volume.glsl'
import { createTexture, type Texture } from '../texture.ts'
import { checkSettings, DEFAULT_SETTINGS, VOLUME_MODES, type VolumeSettings } from './settings.ts'
import { clearUpTo, integrateTransfer, TRANSFER_SIZE } from './transfer.ts'

/** What `VolumeMaterial.set` can change. */
export interface VolumeValues extends VolumeSettings {
  /** Multiplies the result, and its alpha fades it. Default white. */
  color?: ColorInput
}

/** The options of `volumeMaterial`. */
export interface VolumeMaterialOptions extends VolumeValues {
  /** A 3D texture, whose first channel holds the values. */
  data: Texture
  /** Default true. */
  fog?: boolean
  /** From -128 to 127: higher is drawn later, among all that is blended. Default 0. */
  order?: number
}

const VALUE_NAMES = ['color', .../* @__PURE__ */ Object.keys(DEFAULT_SETTINGS)]

// In its row, where a custom material has its parameters:
//
//   texel 14   density, steps, shading, mode
//   texel 15   the scale and offset that take `range` to 0 and 1; the value up to which all is clear

/** Fills a box with what a 3D texture holds. Make one with `volumeMaterial`. */
export class VolumeMaterial extends Material {
  private readonly data: Texture
  private readonly table: Float32Array
  private readonly tableTexture: Texture
  private settings = DEFAULT_SETTINGS

  /** @internal */
  constructor(options: VolumeMaterialOptions) {
    checkOptions('volumeMaterial', options, ['data', 'fog', 'order', ...VALUE_NAMES])
    const { data, fog, order, transfer = DEFAULT_SETTINGS.transfer, ...values } = options
    const table = new Float32Array(TRANSFER_SIZE * TRANSFER_SIZE * 4)
    const size = { width: TRANSFER_SIZE, height: TRANSFER_SIZE }
    const tableTexture = createTexture({ source: table, ...size, wrap: 'clamp', mips: false })
    super(pipelineOf(options, tableTexture), { fog, order })
    this.data = data
    this.table = table
    this.tableTexture = tableTexture
    this.set({ transfer, ...values })
  }

  /** @internal Its recipe, for scene files and saves. */
  get madeBy(): object {
    const { fog, order } = this.options
    return { type: 'volumeMaterial', data: this.data, fog, order, ...this.settings }
  }

  /** Changes values for every entity that uses the material. None of them compiles a shader. */
  override set(values: VolumeValues): void {
    checkOptions('A volume material', values, VALUE_NAMES)
    const settings = checkSettings(values, this.settings)
    super.set({ color: values.color })
    const { transfer, range, mode, density, shading, steps } = settings
    this.settings = settings
    if (values.transfer) {
      integrateTransfer(transfer, this.table)
      this.tableTexture.update()
    }
    const scale = 1 / (range[1] - range[0])
    this.row.set([density, steps, shading, VOLUME_MODES.indexOf(mode)], FIRST_PARAM_TEXEL * 4)
    this.row.set([scale, -range[0] * scale, clearUpTo(this.table)], (FIRST_PARAM_TEXEL + 1) * 4)
  }
}

function pipelineOf({ data, fog, order }: VolumeMaterialOptions, table: Texture): Pipeline {
  if (!isTexture(data) || data.kind !== '3d') {
    const got = isTexture(data) ? `a ${data.kind} texture` : show(data)
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `A volume's "data" must come from createTexture({ kind: '3d' }); got ${got}.`,
    )
  }
  const samplers = { volumeData: data, transferTable: table, depthTarget: targetTexture('depth') }
  const textures = Object.entries(samplers).map(([sampler, texture]) => ({ sampler, texture, isColor: false }))
  const defines = { FIRST_PARAM_TEXEL, TRANSFER_SIZE }
  // Each ray ends at what is solid, so the box itself needs no depth test.
  return createPipeline(
    false,
    { blend: 'premultiplied', depth: 'none', fog, order },
    { shader, library: NO_CUSTOM_CODE, defines, textures, isStill: () => false },
  )
}
