import { checkOptions } from '../../ecs/errors.ts'
import { toShader } from '../materials/custom.ts'
import type { Shader } from '../preprocessor/shader.ts'
import type { Pass } from './pass.ts'
import { PASS_SHADER_OPTIONS, type PassParams, PassShader, type PassShaderOptions } from './pass-shader.ts'

/** The options of `screenShader`. */
export interface ScreenShaderOptions<Params extends PassParams = PassParams> extends PassShaderOptions<Params> {
  /** GLSL that defines `vec4 effect(vec2 uv)`. */
  effect: Shader | string
}

/** Code for every pixel of a target, for `frame.fill`. By default it replaces them all, whatever their depth. */
export class ScreenShader<Params extends PassParams = PassParams> extends PassShader<Params> {
  readonly kind = 'screen'
}

/** Makes a shader that a pass runs for every pixel, with `frame.fill`. For a pass of only that, use `screenEffect`. */
export function screenShader<Params extends PassParams>(options: ScreenShaderOptions<Params>): ScreenShader<Params> {
  checkOptions('screenShader', options, ['effect', ...PASS_SHADER_OPTIONS])
  return new ScreenShader(toShader('"effect"', options.effect), options)
}

/** The options of `screenEffect`: those of its shader, and of its pass. */
export interface ScreenEffectOptions<Params extends PassParams = PassParams>
  extends ScreenShaderOptions<Params>,
    Omit<Pass, 'reads' | 'takes' | 'needs' | 'prepare' | 'run'> {}

/** A pass that is one screen shader. By default it writes `'color'`, and reads what it writes. */
export function screenEffect<Params extends PassParams>(options: ScreenEffectOptions<Params>): Pass {
  const passOptions = ['name', 'before', 'after', 'writes', 'targets', 'runIf']
  checkOptions('screenEffect', options, ['effect', ...passOptions, ...PASS_SHADER_OPTIONS])
  const { name, before, after, writes = ['color'], reads = writes, targets, runIf, ...rest } = options
  const shader = screenShader({ ...rest, reads })
  return { name, before, after, reads, writes, targets, runIf, run: (frame) => frame.fill(shader) }
}
