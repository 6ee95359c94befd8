import { toColor } from '../../ecs/color.ts'
import { ColonnadeError, checkNumber, checkOptions } from '../../ecs/errors.ts'
import { MOST_MATERIAL_TEXTURES } from '../bindings.ts'
import shader from '../shaders/physical.glsl'
import { checkMaterialOptions, Material } from './material.ts'
import type { UvTransform } from './options.ts'
import {
  PHYSICAL_DEFAULTS,
  PHYSICAL_MAPS,
  PHYSICAL_NAMES,
  type PhysicalMaterialOptions,
  type PhysicalValues,
} from './physical-options.ts'
import { type Customization, createPipeline, MAPS, readMap, type TextureUse } from './pipeline.ts'
import { createRow, FIRST_PARAM_TEXEL, VALUE_NAMES, writeTransform } from './row.ts'
import { NO_CUSTOM_CODE } from './variant.ts'

/**
 * It has no params, and uses their texels of the row:
 *
 *   texel 14-15   uvTransform, as that of a sixth map
 *   texel 16      transmission, ior, thickness
 *   texel 17      the share of r, g, b that each metre absorbs, as an exponent
 *   texel 18      clear coat, its roughness, its normal scale
 */
const FIRST_VALUE = 64
const SIXTH_MAP = 5

const SHARE = { min: 0, max: 1 }
const RULES = {
  transmission: SHARE,
  ior: { min: 1, max: 1000 },
  thickness: { min: 0 },
  attenuationDistance: { above: 0 },
  clearcoat: SHARE,
  clearcoatRoughness: SHARE,
  clearcoatNormalScale: {},
}

type Layers = typeof PHYSICAL_DEFAULTS

/** A material with glass and a clear coat. Make one with `physicalMaterial`. */
export class PhysicalMaterial extends Material {
  /** The latest values of those that a standard material lacks. */
  readonly physical: Readonly<Layers> = { ...PHYSICAL_DEFAULTS }
  /** Whether it was made with `transmission`, and so is drawn after all that is solid. */
  readonly transmits: boolean
  /** @internal */
  declare readonly options: PhysicalMaterialOptions

  /** @internal */
  constructor(options: PhysicalMaterialOptions) {
    checkMaterialOptions(options, PHYSICAL_NAMES)
    super(createPipeline(true, options, customize(options)), options)
    this.transmits = options.transmission !== undefined
    this.writeLayers(this.row, { ...options, uvTransform: options.uvTransform ?? {} })
  }

  override set(values: PhysicalValues): void {
    super.set(values)
  }

  /** @internal */
  protected override write(row: Float32Array, values: PhysicalValues): void {
    checkOptions('material.set', values, [...VALUE_NAMES, ...Object.keys(PHYSICAL_DEFAULTS)])
    super.write(row, Object.fromEntries(Object.entries(values).filter(([name]) => VALUE_NAMES.includes(name))))
    this.writeLayers(row, values)
  }

  private writeLayers(row: Float32Array, values: PhysicalValues): void {
    const layers = merge(this.physical, values)
    const { transmission, ior, thickness, attenuationColor, attenuationDistance } = layers
    if (transmission > 0 && !this.transmits) {
      throw new ColonnadeError(
        'INVALID_ARGUMENT',
        'This material was made without "transmission", so it is drawn as a solid. Make it with transmission: 0.',
      )
    }
    if (values.uvTransform !== undefined) writeTransform(row, SIXTH_MAP, values.uvTransform)
    // Held finite, so that black times no thickness is still nothing.
    const absorption = attenuationColor.map((kept) =>
      Math.min(-Math.log(Math.min(Math.max(kept, 1e-9), 1)) / attenuationDistance, 1e9),
    )
    const coat = [layers.clearcoat, layers.clearcoatRoughness, layers.clearcoatNormalScale]
    row.set([transmission, ior, thickness, 0, ...absorption, 0, ...coat], FIRST_VALUE)
    Object.assign(this.physical, layers)
  }
}

/** Glass leaves a texture unit for what is behind it. */
export function mostMapsOf({ transmission }: PhysicalMaterialOptions): number {
  return MOST_MATERIAL_TEXTURES - (transmission === undefined ? 0 : 1)
}

function merge(old: Layers, values: PhysicalValues): Layers {
  const layers = { ...old }
  for (const name of Object.keys(RULES) as (keyof typeof RULES)[]) {
    const value = values[name]
    if (value === undefined) continue
    const isClear = name === 'attenuationDistance' && value === Infinity
    layers[name] = isClear ? value : checkNumber(`A material's "${name}"`, value, RULES[name])
  }
  if (values.attenuationColor !== undefined) {
    layers.attenuationColor = toColor(values.attenuationColor, 'A material\'s "attenuationColor"').slice(0, 3)
  }
  return layers
}

function customize(options: PhysicalMaterialOptions): Customization {
  const transmits = options.transmission !== undefined
  // Any of them may be given a coat later, and none fits the plain model that deferred shading has.
  const defines: Record<string, string | boolean> = {
    CUSTOM_SURFACE: true,
    CUSTOM_VERTEX: transmits,
    TRANSMISSION: transmits,
    CLEARCOAT: true,
  }
  const textures: TextureUse[] = []
  for (const sampler of PHYSICAL_MAPS) {
    const map = readMap(sampler, options[sampler])
    if (!map) continue
    const transform = map.transform ? toGlsl(map.transform) : 'sharedUvTransform()'
    const macro = sampler.replace(/[A-Z]/g, '_$&').toUpperCase()
    defines[macro] = `(${transform} * vec3(s.${map.uvSet === 1 ? 'uv2' : 'uv'}, 1))`
    textures.push({ sampler, texture: map.texture, isColor: false })
  }
  const count = textures.length + MAPS.filter((name) => options[name]).length
  if (count > mostMapsOf(options)) {
    throw new ColonnadeError(
      'LIMIT_EXCEEDED',
      `A material ${transmits ? 'with transmission ' : ''}has at most ${mostMapsOf(options)} maps; got ${count}.`,
    )
  }
  const library = { ...NO_CUSTOM_CODE, customVertex: shader, customSurface: shader }
  return { library, defines, textures, isStill: () => true }
}

/** A map's own transform never changes, and the row has no room for five more. */
function toGlsl(transform: UvTransform): string {
  const row = createRow()
  writeTransform(row, SIXTH_MAP, transform)
  const parts = row.subarray(FIRST_PARAM_TEXEL * 4).subarray(0, 6)
  return `mat3x2(${Array.from(parts, (part) => part.toExponential(8)).join(', ')})`
}
