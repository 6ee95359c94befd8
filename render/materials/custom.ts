import { toColor } from '../../ecs/color.ts'
import { ColonnadeError, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import { checkSwitch } from '../check-switch.ts'
import { inlineShader, isShader, isTexture } from '../identities.ts'
import type { Shader, ShaderDefines } from '../preprocessor/shader.ts'
import common from '../shaders/library/common.glsl'
import depth from '../shaders/library/depth.glsl'
import display from '../shaders/library/display.glsl'
import fog from '../shaders/library/fog.glsl'
import illuminance from '../shaders/library/illuminance.glsl'
import lighting from '../shaders/library/lighting.glsl'
import material from '../shaders/library/material.glsl'
import sun from '../shaders/library/sun.glsl'
import vertex from '../shaders/library/vertex.glsl'
import view from '../shaders/library/view.glsl'
import type { Texture } from '../texture.ts'
import { checkMaterialOptions, Material } from './material.ts'
import type { MaterialOptions, MaterialValues, ParamValue } from './options.ts'
import { type Customization, createPipeline } from './pipeline.ts'
import { FIRST_PARAM_TEXEL, MATERIAL_TEXELS } from './row.ts'

/** The options of `customMaterial`: a standard material's, and the shader code with its inputs. */
export interface CustomMaterialOptions extends MaterialOptions {
  /** GLSL that defines `void surface(inout Surface s)`, which runs after the maps are read and before lighting. */
  surface?: Shader | string
  /** GLSL that defines `void vertex(inout Vertex v)`, which runs in the mesh's own space, for shadows too. */
  vertex?: Shader | string
  /** A whole program, with `#stage vertex` and `#stage fragment`, in place of those two. */
  program?: Shader | string
  /** Default true. */
  lit?: boolean
  /** Up to six, which shaders read as `params.name`. Materials that differ only in their values share a draw. */
  params?: Readonly<Record<string, ParamValue>>
  /** Samplers that are declared for the shaders under these names. */
  textures?: Readonly<Record<string, Texture>>
  /** Macros. Each different set is compiled once. */
  defines?: ShaderDefines
}

export const LIBRARY = { common, depth, display, fog, illuminance, lighting, material, sun, vertex, view }
export const SAMPLER_TYPES = { '2d': 'sampler2D', cube: 'samplerCube', '3d': 'sampler3D', array: 'sampler2DArray' }
const GLSL_TYPES = ['float', 'vec2', 'vec3', 'vec4']
const VIEW_WORDS = /\btime\b|[cC]amera|viewMatrix|projectionMatrix|depthOf|resolution/
const MOST_PARAMS = MATERIAL_TEXELS - FIRST_PARAM_TEXEL

class CustomMaterial extends Material {
  /** The latest value of each parameter. */
  readonly params: Record<string, ParamValue> = {}
  /** How many numbers each parameter has, in the order of their texels. */
  private readonly sizes: ReadonlyMap<string, number>

  constructor(options: CustomMaterialOptions) {
    const params = namedEntries('params', options.params)
    if (params.length > MOST_PARAMS) {
      throw new ColonnadeError(
        'LIMIT_EXCEEDED',
        `A material has at most ${MOST_PARAMS} params; got ${params.length}. Pack them into vectors.`,
      )
    }
    const sizes = new Map(params.map(([name, value]) => [name, toNumbers(name, value).length]))
    const lit = checkSwitch('A material\'s "lit"', options.lit ?? true)
    super(createPipeline(lit, options, customize(options, sizes)), options)
    this.sizes = sizes
    this.set({ params: options.params })
  }

  protected override write(row: Float32Array, values: MaterialValues): void {
    checkOptions('material.set', values, Object.keys(Object(values)))
    const { params = {}, ...rest } = values
    super.write(row, rest)
    const names = [...this.sizes.keys()]
    checkOptions('The material\'s "params"', params, names)
    for (const [name, value] of Object.entries(params)) {
      const numbers = toNumbers(name, value)
      const size = this.sizes.get(name) ?? 0
      // A colour can go into a vec3 as well.
      if (numbers.length !== size && !(typeof value === 'string' && size === 3)) {
        throw new ColonnadeError(
          'INVALID_ARGUMENT',
          `The param "${name}" is a ${GLSL_TYPES[size - 1]}; got ${show(value)}.`,
        )
      }
      row.set(numbers, (FIRST_PARAM_TEXEL + names.indexOf(name)) * 4)
    }
    Object.assign(this.params, params)
  }
}

/** A material with shader code of your own. It is instanced and casts shadows like any other. */
export function customMaterial(options: CustomMaterialOptions): Material {
  checkMaterialOptions(options, ['surface', 'vertex', 'program', 'lit', 'params', 'textures', 'defines'])
  if ((options.program === undefined) === (options.surface === undefined && options.vertex === undefined)) {
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      'A custom material takes either "program", or "surface", "vertex" or both.',
    )
  }
  return new CustomMaterial(options)
}

function customize(options: CustomMaterialOptions, sizes: ReadonlyMap<string, number>): Customization {
  const textures = namedEntries('textures', options.textures).map(([sampler, texture]) => {
    if (isTexture(texture)) return { sampler, texture, isColor: true }
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `The texture "${sampler}" must come from createTexture; got ${show(texture)}.`,
    )
  })
  const fields = [...sizes].map(([name, size], index) => ({
    name,
    type: GLSL_TYPES[size - 1],
    texel: FIRST_PARAM_TEXEL + index,
  }))
  const declarations = [
    ...textures.map(({ sampler, texture }) => `uniform ${SAMPLER_TYPES[texture.kind]} ${sampler};`),
    fields.length > 0
      ? `struct Params { ${fields.map(({ name, type }) => `${type} ${name};`).join(' ')} } params;`
      : '',
    'void loadParams(int material) {',
    ...fields.map(({ name, type, texel }) => `params.${name} = ${type}(materialTexel(material, ${texel}));`),
    '}',
  ]
  const shader = options.program === undefined ? undefined : toShader('A material\'s "program"', options.program)
  const customVertex = toShader('A material\'s "vertex"', options.vertex ?? '')
  const customSurface = toShader('A material\'s "surface"', options.surface ?? '')
  return {
    shader,
    isStill: () => !shader && !readsView(customVertex, false) && !readsView(customSurface, !options.alphaTest),
    library: {
      ...LIBRARY,
      declarations: inlineShader(declarations.join('\n')),
      customVertex,
      customSurface,
    },
    defines: {
      ...Object.fromEntries(namedEntries('defines', options.defines)),
      CUSTOM_VERTEX: options.vertex !== undefined,
      CUSTOM_SURFACE: options.surface !== undefined,
    },
    textures,
  }
}

/** Whether code may depend on the time or the camera. With `onlyIfItCuts`, that counts only if it also discards. */
function readsView({ text }: Shader, onlyIfItCuts: boolean): boolean {
  if (text.includes('#include')) return true
  return VIEW_WORDS.test(text) && (!onlyIfItCuts || text.includes('discard'))
}

export function toShader(label: string, source: Shader | string): Shader {
  if (typeof source === 'string') return inlineShader(source)
  if (isShader(source)) return source
  throw new ColonnadeError('INVALID_ARGUMENT', `${label} must be GLSL text or a shader; got ${show(source)}.`)
}

/** Sorted by name, so that the order in which they are written splits no batch. */
export function namedEntries<Value>(
  option: string,
  named: Readonly<Record<string, Value>> = {},
  owner = 'material',
): [string, Value][] {
  checkOptions(`A ${owner}'s "${option}"`, named, Object.keys(Object(named)))
  const entries = Object.entries(named).sort(([a], [b]) => (a < b ? -1 : 1))
  const [bad] = entries.find(([name]) => !/^(?!gl_)[a-z]\w*$/i.test(name)) ?? []
  if (bad === undefined) return entries
  throw new ColonnadeError('INVALID_ARGUMENT', `${show(bad)} in a ${owner}'s "${option}" cannot be a name in GLSL.`)
}

function toNumbers(name: string, value: ParamValue): number[] {
  const label = `The param "${name}"`
  if (typeof value === 'string') return toColor(value, label)
  const isVector = typeof value === 'object' && value?.length >= 2 && value.length <= 4
  return (isVector ? Array.from(value) : [value]).map((part) => checkNumber(label, part))
}
