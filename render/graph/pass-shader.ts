import { ColonnadeError, checkChoice, checkList, checkOptions, show } from '../../ecs/errors.ts'
import { MOST_MATERIAL_TEXTURES } from '../bindings.ts'
import { isTexture } from '../identities.ts'
import { type BlendFactors, DEPTH_MODE_NAMES, type DepthMode, toBlending } from '../materials/blending.ts'
import { namedEntries, toShader } from '../materials/custom.ts'
import type { Shader, ShaderDefines } from '../preprocessor/shader.ts'
import type { Texture } from '../texture.ts'

/** Uniforms: a number is a `float`, 2 to 4 numbers are a vector, and 16 a `mat4`. */
export type PassParams = Record<string, number | ArrayLike<number>>

/** What screen shaders and mesh styles both take. */
export interface PassShaderOptions<Params extends PassParams = PassParams> {
  /** Targets, each declared as a sampler: `'color'` as `colorTarget`. The pass must list them too. */
  reads?: readonly string[]
  /** The object is kept and read at each draw, so change its values as you go. */
  params?: Params
  /** Samplers that are declared under these names. */
  textures?: Readonly<Record<string, Texture>>
  defines?: ShaderDefines
  /** More for `#include <name>` to find. */
  library?: Readonly<Record<string, Shader | string>>
  /** How red, green and blue join what is there. */
  blend?: BlendFactors
  /** Likewise for alpha, which under `blend` stays as it is by default. */
  alphaBlend?: BlendFactors
  depth?: DepthMode
}

export const PASS_SHADER_OPTIONS = ['reads', 'params', 'textures', 'defines', 'library', 'blend', 'alphaBlend', 'depth']

const OWNER = 'pass shader'
const PARAM_TYPES: Record<number, string> = { 1: 'float', 2: 'vec2', 3: 'vec3', 4: 'vec4', 16: 'mat4' }

/** A pass's code with its inputs. It holds nothing on the GPU, so apps can share it. */
export class PassShader<Params extends PassParams = PassParams> {
  readonly params: Params
  /** @internal */
  readonly code: Shader
  /** @internal */
  readonly fields: readonly { name: string; type: string }[]
  /** @internal */
  readonly reads: readonly string[]
  /** @internal */
  readonly textures: readonly [string, Texture][]
  /** @internal */
  readonly defines: ShaderDefines
  /** @internal */
  readonly library: Readonly<Record<string, Shader>>
  /** @internal */
  readonly blend: BlendFactors | undefined
  /** @internal */
  readonly alphaBlend: BlendFactors | undefined
  /** @internal */
  readonly depth: DepthMode | undefined

  /** @internal */
  constructor(code: Shader, options: PassShaderOptions<Params>) {
    const { reads = [], params = {} as Params, blend, alphaBlend, depth } = options
    checkList('A pass shader\'s "reads"', reads)
    this.code = code
    this.params = params
    this.fields = namedEntries('params', params, OWNER).map(([name, value]) => ({ name, type: typeOf(name, value) }))
    this.reads = [...new Set(reads)].map(checkTargetName)
    this.textures = namedEntries('textures', options.textures, OWNER)
    this.defines = Object.fromEntries(namedEntries('defines', options.defines, OWNER))
    this.library = Object.fromEntries(
      namedEntries('library', options.library, OWNER).map(([name, file]) => [name, toShader(`<${name}>`, file)]),
    )
    this.blend = toFactors('blend', blend)
    this.alphaBlend = toFactors('alphaBlend', alphaBlend)
    this.depth = depth === undefined ? depth : checkChoice('A pass shader\'s "depth"', depth, DEPTH_MODE_NAMES)

    const [bad] = this.textures.find(([, texture]) => !isTexture(texture)) ?? []
    if (bad) throw new ColonnadeError('INVALID_ARGUMENT', `The texture "${bad}" must come from createTexture.`)
    checkSamplerCount(this.reads.length + this.textures.length)
  }
}

export function checkSamplerCount(count: number): void {
  if (count <= MOST_MATERIAL_TEXTURES) return
  throw new ColonnadeError(
    'LIMIT_EXCEEDED',
    `A draw has at most ${MOST_MATERIAL_TEXTURES} textures and targets, its material's included; got ${count}.`,
  )
}

export function checkTargetName(name: unknown): string {
  if (typeof name === 'string' && name !== 'source' && /^[a-z][a-z\d]*$/i.test(name)) return name
  throw new ColonnadeError(
    'INVALID_ARGUMENT',
    `A target's name has only letters and digits, and is not "source"; got ${show(name)}.`,
  )
}

function toFactors(option: string, factors: BlendFactors | undefined): BlendFactors | undefined {
  if (factors === undefined) return
  checkOptions(`A pass shader's "${option}"`, factors, ['source', 'destination'])
  return toBlending(factors)
}

function typeOf(name: string, value: PassParams[string]): string {
  const numbers = typeof value === 'object' && value?.length > 1 ? Array.from(value) : [value]
  if (numbers.every(Number.isFinite) && PARAM_TYPES[numbers.length]) return PARAM_TYPES[numbers.length]
  throw new ColonnadeError(
    'INVALID_ARGUMENT',
    `The param "${name}" must be a number, or a list of 2, 3, 4 or 16; got ${show(value)}.`,
  )
}
