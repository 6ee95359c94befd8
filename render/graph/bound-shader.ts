import type { Geometry } from '../../geometry/geometry.ts'
import { FIRST_FREE_UNIT } from '../bindings.ts'
import { DataTexture } from '../gl/data-texture.ts'
import type { Program } from '../gl/program.ts'
import type { DrawState } from '../gl/state.ts'
import type { TextureLease } from '../gpu-textures.ts'
import { inlineShader } from '../identities.ts'
import { drawStateOf } from '../materials/blending.ts'
import { LIBRARY, SAMPLER_TYPES } from '../materials/custom.ts'
import type { Pipeline } from '../materials/pipeline.ts'
import { NO_CUSTOM_CODE, variantOf } from '../materials/variant.ts'
import type { DrawStyle } from '../mesh-drawer.ts'
import type { PassContext } from '../passes/context.ts'
import type { Shader } from '../preprocessor/shader.ts'
import type { Variant, VariantDescriptor } from '../programs.ts'
import mesh from '../shaders/library/mesh.glsl'
import effectShader from '../shaders/post/effect.glsl'
import type { MeshStyle } from './mesh-style.ts'
import { checkSamplerCount } from './pass-shader.ts'
import type { ScreenShader } from './screen-shader.ts'
import type { TriangleShader } from './triangle-shader.ts'

export type AnyPassShader = ScreenShader | MeshStyle | TriangleShader

/** How a shader reaches the targets of the running pass. */
export interface TargetAccess {
  holdsIntegers(name: string): boolean
  bindRead(name: string, unit: number): void
}

const REPLACE = { source: 'one', destination: 'zero' } as const

/** A pass shader on one device. Its samplers are its targets, its textures, and `sourceTarget` or `table`. */
export class BoundShader implements DrawStyle {
  isUsed = true
  private readonly context: PassContext
  private readonly shader: AnyPassShader
  private readonly access: TargetAccess
  private readonly samplers: string[]
  private readonly uniforms: string[]
  private readonly leases: TextureLease[]
  private readonly library: Record<string, Shader>
  private readonly states = new WeakMap<DrawState, DrawState>()
  private onScreen: Variant | undefined
  private table: DataTexture | undefined

  constructor(context: PassContext, shader: AnyPassShader, access: TargetAccess) {
    const { reads, textures, fields } = shader
    // A material has `params` of its own.
    const struct = shader.kind === 'mesh' ? 'style' : 'params'
    const samplers = [
      ...reads.map((name) => [access.holdsIntegers(name) ? 'usampler2D' : 'sampler2D', `${name}Target`]),
      ...textures.map(([name, { kind }]) => [SAMPLER_TYPES[kind], name]),
      ...(shader.kind === 'screen' ? [['sampler2D', 'sourceTarget']] : []),
      ...(shader.kind === 'triangle' ? [['sampler2D', 'table']] : []),
    ]
    const declarations = samplers.map(([type, name]) => `uniform ${type} ${name};`)
    const members = fields.map(({ name, type }) => `${type} ${name};`).join(' ')
    if (members) declarations.push(`struct PassParams { ${members} };`, `uniform PassParams ${struct};`)

    this.context = context
    this.shader = shader
    this.access = access
    this.samplers = samplers.map(([, name]) => name)
    this.uniforms = fields.map(({ name }) => `${struct}.${name}`)
    this.leases = textures.map(([, texture]) => context.textures.acquire(texture, true))
    this.library = { ...LIBRARY, mesh, ...shader.library, passInputs: inlineShader(declarations.join('\n')) }
  }

  fill(source: string | undefined): void {
    const { context, shader, samplers } = this
    this.onScreen ??= context.programs.variant({
      shader: effectShader,
      defines: shader.defines,
      library: { ...NO_CUSTOM_CODE, ...this.library, effect: shader.code },
      samplers,
    })
    const program = context.use(this.onScreen)
    if (!program) return
    if (source !== undefined) this.access.bindRead(source, FIRST_FREE_UNIT + samplers.length - 1)
    this.bindInputs(program, FIRST_FREE_UNIT)
    context.fill(this.onScreen, this.stateFor(context.overwrite))
  }

  drawTriangles(count: number, table: Float32Array | undefined): void {
    const { context, shader, samplers } = this
    const { gl, state, work } = context.device
    this.onScreen ??= context.programs.variant({
      shader: shader.code,
      defines: shader.defines,
      library: { ...NO_CUSTOM_CODE, ...this.library },
      samplers,
    })
    const program = context.use(this.onScreen)
    if (!program || count === 0) return
    this.table ??= new DataTexture(context.device, 'rgba32f')
    if (table) this.table.upload(table, table.length >> 2)
    this.table.bind(FIRST_FREE_UNIT + samplers.length - 1)
    this.bindInputs(program, FIRST_FREE_UNIT)
    state.apply(this.stateFor(context.overwrite))
    state.bindVertexArray(null)
    gl.drawArrays(gl.TRIANGLES, 0, count * 3)
    work.draws++
    work.triangles += count
  }

  describe(pipeline: Pipeline, geometry: Geometry): VariantDescriptor {
    const own = variantOf(pipeline, geometry)
    const samplers = [...(own.samplers ?? []), ...this.samplers]
    checkSamplerCount(samplers.length)
    return {
      shader: pipeline.custom?.shader ?? this.shader.code,
      defines: { ...own.defines, STRAIGHT_ALPHA: pipeline.blending.source === 'src-alpha', ...this.shader.defines },
      library: { ...own.library, ...this.library },
      samplers,
    }
  }

  prepare(offered: DrawState, program: Program, freeUnit: number): void {
    this.bindInputs(program, freeUnit)
    this.context.device.state.apply(this.stateFor(offered))
  }

  dispose(): void {
    this.table?.dispose()
    for (const lease of this.leases) this.context.textures.release(lease)
  }

  private bindInputs(program: Program, firstUnit: number): void {
    const { context, leases } = this
    const { reads, fields, params } = this.shader
    for (let index = 0; index < reads.length; index++) {
      // Reading may cost a copy, which an unused sampler is not worth.
      if (program.location(this.samplers[index])) this.access.bindRead(reads[index], firstUnit + index)
    }
    for (let index = 0; index < leases.length; index++) {
      context.textures.bind(leases[index], firstUnit + reads.length + index)
    }
    for (let index = 0; index < fields.length; index++) {
      setUniform(context.device.gl, program.location(this.uniforms[index]), params[fields[index].name])
    }
  }

  private stateFor(offered: DrawState): DrawState {
    const known = this.states.get(offered)
    if (known) return known
    const { gl } = this.context.device
    const { blend, alphaBlend, depth } = this.shader
    const asked = drawStateOf(gl, blend ?? REPLACE, depth ?? 'none', true)
    const { depthTest, depthWrite } = depth ? asked : offered
    let factors = blend ? asked.blend : offered.blend
    if (alphaBlend) {
      const color = factors ?? [gl.ONE, gl.ZERO]
      const alpha = drawStateOf(gl, alphaBlend, 'none', true).blend ?? [gl.ONE, gl.ZERO]
      factors = [color[0], color[1], alpha[0], alpha[1]]
    }
    const state = { blend: factors, depthTest, depthWrite, cullBackFaces: offered.cullBackFaces }
    this.states.set(offered, state)
    return state
  }
}

function setUniform(
  gl: WebGL2RenderingContext,
  location: WebGLUniformLocation | null,
  value: number | ArrayLike<number>,
): void {
  if (typeof value === 'number') gl.uniform1f(location, value)
  else if (value.length === 2) gl.uniform2f(location, value[0], value[1])
  else if (value.length === 3) gl.uniform3f(location, value[0], value[1], value[2])
  else if (value.length === 4) gl.uniform4f(location, value[0], value[1], value[2], value[3])
  else gl.uniformMatrix4fv(location, false, value as Float32Array)
}
