import { FIRST_FREE_UNIT } from '../bindings.ts'
import type { DrawState } from '../gl/state.ts'
import type { GpuTexture } from '../gl/texture.ts'
import type { Variant, VariantDescriptor } from '../programs.ts'
import shader from '../shaders/post/bloom.glsl'
import type { PassContext } from './context.ts'
import { Target } from './target.ts'

/** Halving stops at about this many pixels, so the glow spans the same share of the picture at any resolution. */
const SMALLEST = 8

/** The first step, those down, and those up. */
export const BLOOM_STEPS: readonly VariantDescriptor[] = [
  { shader, defines: { FIRST: true }, samplers: ['source'] },
  { shader, samplers: ['source'] },
  { shader, defines: { UP: true }, samplers: ['source'] },
]

/** Reads the HDR picture. Writes a blurred copy of its bright parts, at half the size. */
export class BloomPass {
  private readonly context: PassContext
  private readonly source: GpuTexture
  private readonly chain: Target[] = []
  private readonly steps: readonly Variant[]
  private readonly mixing: DrawState

  constructor(context: PassContext, source: GpuTexture) {
    const { device, programs } = context
    const { gl } = device
    this.context = context
    this.source = source
    let { width, height } = source
    do {
      width = Math.ceil(width / 2)
      height = Math.ceil(height / 2)
      this.chain.push(new Target(device, 'rgba16f', width, height))
    } while (Math.min(width, height) >= 2 * SMALLEST)
    this.steps = BLOOM_STEPS.map((step) => programs.variant(step))
    this.mixing = { ...context.overwrite, blend: [gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE] }
  }

  run(threshold: number): GpuTexture {
    const { context, chain } = this
    const { 0: first, 1: down, 2: up } = this.steps
    context.setNumber(context.use(first), 'threshold', threshold)
    this.step(this.source, chain[0], first, context.overwrite)
    for (let level = 1; level < chain.length; level++)
      this.step(chain[level - 1].texture, chain[level], down, context.overwrite)
    for (let level = chain.length - 1; level > 0; level--)
      this.step(chain[level].texture, chain[level - 1], up, this.mixing)
    return chain[0].texture
  }

  dispose(): void {
    for (const target of this.chain) target.dispose()
  }

  private step(from: GpuTexture, to: Target, variant: Variant, drawState: DrawState): void {
    to.bind()
    from.bind(FIRST_FREE_UNIT)
    this.context.fill(variant, drawState)
  }
}
