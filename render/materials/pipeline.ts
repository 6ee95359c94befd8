import { ColonnadeError, checkChoice, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import { MOST_MATERIAL_TEXTURES } from '../bindings.ts'
import { checkSwitch } from '../check-switch.ts'
import { isTexture } from '../identities.ts'
import type { Shader, ShaderDefines } from '../preprocessor/shader.ts'
import type { Texture } from '../texture.ts'
import { type Blending, DEPTH_MODE_NAMES, type DepthMode, type Ordering, orderingOf, toBlending } from './blending.ts'
import type { MaterialMap, MaterialOptions, UvTransform } from './options.ts'

export interface TextureUse {
  readonly sampler: string
  readonly texture: Texture
  /** Whether its bytes are taken for sRGB, unless the texture says otherwise. */
  readonly isColor: boolean
}

/** What a custom material adds to a pipeline. */
export interface Customization {
  /** In place of mesh.glsl. */
  readonly shader?: Shader
  readonly library: Readonly<Record<string, Shader>>
  readonly defines: ShaderDefines
  readonly textures: readonly TextureUse[]
  /** Whether its shadow is sure to stay the same while nothing moves. */
  isStill(): boolean
}

/** The part of a material that takes a draw of its own. */
export interface Pipeline {
  readonly blending: Blending
  readonly depth: DepthMode
  readonly ordering: Ordering
  readonly order: number
  readonly doubleSided: boolean
  readonly wireframe: boolean
  readonly castsShadow: boolean
  readonly defines: ShaderDefines
  readonly textures: readonly TextureUse[]
  readonly custom: Customization | undefined
}

/** In the order of their transforms in a material's row. */
export const MAPS = ['colorMap', 'emissiveMap', 'metalRoughMap', 'normalMap', 'occlusionMap'] as const
const COLOR_MAPS = 2
const SWITCHES = ['alphaTest', 'doubleSided', 'flatShading', 'wireframe', 'fog'] as const

export const PIPELINE_NAMES = [...MAPS, ...SWITCHES, 'blend', 'depth', 'order']

export function createPipeline(lit: boolean, options: MaterialOptions, custom?: Customization): Pipeline {
  for (const name of SWITCHES) if (options[name] !== undefined) checkSwitch(`A material's "${name}"`, options[name])
  const { alphaTest = false, doubleSided = false, flatShading = false, wireframe = false, fog = true } = options
  const blending = toBlending(options.blend ?? 'opaque')
  const isOpaque = orderingOf(blending, 'both') === 'none'
  const depth = checkChoice('A material\'s "depth"', options.depth ?? (isOpaque ? 'both' : 'test'), DEPTH_MODE_NAMES)
  const defines: Record<string, string | boolean> = {
    LIT: lit,
    ALPHA_TEST: alphaTest,
    FLAT_SHADING: flatShading,
    FOG_TINT: fog && (blending.fogTint ?? 'fogColor'),
    PREMULTIPLY: blending.premultiply ?? false,
    MODULATES: blending.modulates ?? false,
  }

  const textures: TextureUse[] = []
  MAPS.forEach((sampler, index) => {
    const map = readMap(sampler, options[sampler])
    if (!map || (index >= COLOR_MAPS && !lit && !custom?.defines.CUSTOM_SURFACE)) return
    textures.push({ sampler, texture: map.texture, isColor: index < COLOR_MAPS })
    defines[sampler.replace(/[A-Z]/g, '_$&').toUpperCase()] = map.uvSet === 1 ? 'uv2' : 'uv'
  })
  textures.push(...(custom?.textures ?? []))
  if (textures.length > MOST_MATERIAL_TEXTURES) {
    throw new ColonnadeError(
      'LIMIT_EXCEEDED',
      `A material has at most ${MOST_MATERIAL_TEXTURES} textures; got ${textures.length}.`,
    )
  }

  return {
    order: checkNumber('A material\'s "order"', options.order ?? 0, { integer: true, min: -128, max: 127 }),
    blending,
    depth,
    ordering: orderingOf(blending, depth),
    doubleSided,
    wireframe,
    castsShadow: alphaTest || (isOpaque && depth === 'both'),
    defines,
    textures,
    custom,
  }
}

export function readMap(
  name: string,
  map: MaterialMap | undefined,
): { texture: Texture; uvSet?: number; transform?: UvTransform } | undefined {
  if (map === undefined) return
  const full = 'texture' in Object(map) ? (map as Exclude<MaterialMap, Texture>) : { texture: map as Texture }
  checkOptions(`A material's "${name}"`, full, ['texture', 'uvSet', 'transform'])
  checkNumber(`The "uvSet" of "${name}"`, full.uvSet ?? 0, { integer: true, min: 0, max: 1 })
  if (isTexture(full.texture) && full.texture.kind === '2d') return full
  throw new ColonnadeError(
    'INVALID_ARGUMENT',
    `A material's "${name}" must be a 2D texture from createTexture; got ${show(full.texture)}.`,
  )
}
