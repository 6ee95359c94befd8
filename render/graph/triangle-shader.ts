import { checkOptions } from '../../ecs/errors.ts'
import { toShader } from '../materials/custom.ts'
import type { Shader } from '../preprocessor/shader.ts'
import { PASS_SHADER_OPTIONS, type PassParams, PassShader, type PassShaderOptions } from './pass-shader.ts'

/** The options of `triangleShader`. */
export interface TriangleShaderOptions<Params extends PassParams = PassParams> extends PassShaderOptions<Params> {
  /** Both stages. The vertex stage works out each corner from `gl_VertexID`. */
  program: Shader | string
}

/** Code for triangles that are no mesh, for `frame.drawTriangles`. By default they show from both sides, at any depth. */
export class TriangleShader<Params extends PassParams = PassParams> extends PassShader<Params> {
  readonly kind = 'triangle'
}

/** Makes a shader for triangles that a pass works out on the GPU, such as sprites, and draws with `drawTriangles`. */
export function triangleShader<Params extends PassParams>(
  options: TriangleShaderOptions<Params>,
): TriangleShader<Params> {
  checkOptions('triangleShader', options, ['program', ...PASS_SHADER_OPTIONS])
  return new TriangleShader(toShader('"program"', options.program), options)
}
