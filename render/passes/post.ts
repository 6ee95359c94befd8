import { FIRST_FREE_UNIT } from '../bindings.ts'
import type { Eye } from '../frame.ts'
import type { Variant, VariantDescriptor } from '../programs.ts'
import type { Quality } from '../quality.ts'
import fxaaShader from '../shaders/post/fxaa.glsl'
import outputShader from '../shaders/post/output.glsl'
import { BLOOM_STEPS, BloomPass } from './bloom.ts'
import type { PassContext } from './context.ts'
import { Target } from './target.ts'

const SAMPLES = 4
const OUTPUT = { shader: outputShader, samplers: ['source', 'glow'] }
const FXAA = { shader: fxaaShader, samplers: ['source'] }

/** All that this pass may compile. */
export function postVariants(): VariantDescriptor[] {
  return [OUTPUT, FXAA, ...BLOOM_STEPS]
}

/** Owns the HDR target. Reads it, and writes the canvas, with bloom, exposure, tone mapping and anti-aliasing. */
export class PostPass {
  readonly scene: Target
  private readonly context: PassContext
  private readonly antialias: Quality['antialias']
  private readonly output: Variant
  private readonly fxaa: { readonly input: Target; readonly variant: Variant } | undefined
  private bloom: BloomPass | undefined

  /** It is made for the canvas' size as it is now. */
  constructor(context: PassContext, antialias: Quality['antialias']) {
    const { device, programs } = context
    const { gl } = device
    const { drawingBufferWidth: width, drawingBufferHeight: height } = gl
    const offered: Int32Array | null =
      antialias === 'msaa' ? gl.getInternalformatParameter(gl.RENDERBUFFER, gl.RGBA16F, gl.SAMPLES) : null
    const samples = offered?.find((count) => count <= SAMPLES) ?? 0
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

  run(eye: Eye, mayBloom: boolean): void {
    const { context, scene, fxaa } = this
    scene.resolve()
    const strength = mayBloom ? eye.bloom : 0
    if (strength > 0) this.bloom ??= new BloomPass(context, scene.texture)
    else this.dropBloom()
    const glow = this.bloom?.run(eye.bloomThreshold) ?? scene.texture

    if (fxaa) fxaa.input.bind()
    else context.bindCanvas()
    scene.texture.bind(FIRST_FREE_UNIT)
    glow.bind(FIRST_FREE_UNIT + 1)
    context.setNumber(context.use(this.output), 'glowStrength', strength)
    context.fill(this.output)
    if (!fxaa) return

    context.bindCanvas()
    fxaa.input.texture.bind(FIRST_FREE_UNIT)
    context.fill(fxaa.variant)
  }

  dispose(): void {
    this.scene.dispose()
    this.fxaa?.input.dispose()
    this.dropBloom()
  }

  private dropBloom(): void {
    this.bloom?.dispose()
    this.bloom = undefined
  }
}
