import { checkOptions } from '../../ecs/errors.ts'
import { toShader } from '../materials/custom.ts'
import type { Shader } from '../preprocessor/shader.ts'
import meshShader from '../shaders/mesh.glsl'
import { PASS_SHADER_OPTIONS, type PassParams, PassShader, type PassShaderOptions } from './pass-shader.ts'

/** The options of `meshStyle`. */
export interface MeshStyleOptions<Params extends PassParams = PassParams> extends PassShaderOptions<Params> {
  /** Both stages, built on `#include <mesh>`, in place of the engine's. */
  program?: Shader | string
}

/** Another way to draw materials, for `frame.drawMeshes`. What it leaves out stays as each material has it. */
export class MeshStyle<Params extends PassParams = PassParams> extends PassShader<Params> {
  readonly kind = 'mesh'
}

/** Makes a style in which a pass draws meshes, such as for an outline or a mask. */
export function meshStyle<Params extends PassParams>(options: MeshStyleOptions<Params>): MeshStyle<Params> {
  checkOptions('meshStyle', options, ['program', ...PASS_SHADER_OPTIONS])
  return new MeshStyle(toShader('"program"', options.program ?? meshShader), options)
}
