import { FIRST_FREE_UNIT } from '../bindings.ts'
import type { Variant } from '../programs.ts'
import type { Quality } from '../quality.ts'
import fxaaShader from '../shaders/post/fxaa.glsl'
import outputShader from '../shaders/post/output.glsl'
import type { PassContext } from './context.ts'
import { Target } from './target.ts'

const SAMPLES = 4
export const OUTPUT = { shader: outputShader, samplers: ['source'] }
export const FXAA = { shader: fxaaShader, samplers: ['source'] }

/** How many samples a pixel of half floats can have for MSAA; 0 if the device offers none. */
export function offeredSamples(gl: WebGL2RenderingContext): number {
  const offered: Int32Array | null = gl.getInternalformatParameter(gl.RENDERBUFFER, gl.RGBA16F, gl.SAMPLES)
  return offered?.find((count) => count <= SAMPLES) ?? 0
}

/** Owns the HDR target. Reads it, and writes the canvas, with exposure, tone mapping and anti-aliasing. */
export class PostPass {
  readonly scene: Target
  private readonly context: PassContext
  private readonly antialias: Quality['antialias']
  private readonly output: Variant
  private readonly fxaa: { readonly input: Target; readonly variant: Variant } | undefined

  /** It is made for the canvas' size as it is now. */
  constructor(context: PassContext, antialias: Quality['antialias']) {
    const { device, programs } = context
    const { gl } = device
    const { drawingBufferWidth: width, drawingBufferHeight: height } = gl
    const samples = antialias === 'msaa' ? offeredSamples(gl) : 0
    this.context = context
    this.antialias = antialias
    this.scene = new Target(device, 'rgba16f', width, height, samples)
    this.output = programs.variant(OUTPUT)
    if (antialias !== 'none' && samples === 0) {
      this.fxaa = {
        input: new Target(device, 'rgba8', width, height),
        variant: programs.variant(FXAA),
      }
    }
  }

  /** Whether it still suits the canvas and the settings. */
  suits(antialias: Quality['antialias']): boolean {
    const { gl } = this.context.device
    const { width, height } = this.scene.texture
    return antialias === this.antialias && width === gl.drawingBufferWidth && height === gl.drawingBufferHeight
  }

  run(): void {
    const { context, scene, fxaa } = this
    scene.resolve()
    if (fxaa) fxaa.input.bind()
    else context.bindCanvas()
    scene.texture.bind(FIRST_FREE_UNIT)
    context.fill(this.output)
    if (!fxaa) return

    context.bindCanvas()
    fxaa.input.texture.bind(FIRST_FREE_UNIT)
    context.fill(fxaa.variant)
  }

  dispose(): void {
    this.scene.dispose()
    this.fxaa?.input.dispose()
  }
}
