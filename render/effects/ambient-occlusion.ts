import { gBufferFields } from '../g-buffer/fields.ts'
import type { Pass } from '../graph/pass.ts'
import { screenShader } from '../graph/screen-shader.ts'
import findEffect from '../shaders/effects/find-occlusion.glsl'
import smoothEffect from '../shaders/effects/smooth-occlusion.glsl'

/**
 * Takes out of the picture the light from the surroundings that nearby things hide. Doing so afterwards, and not while
 * shading, serves the forward and the deferred path alike.
 */
export function ambientOcclusionPass(params: { radius: number; strength: number }): Pass {
  const { reads, library } = gBufferFields('normal', 'baseColor')
  const find = screenShader({ effect: findEffect, params, reads, library })
  const smooth = screenShader({ effect: smoothEffect, params, library })
  const blend = { source: 'one', destination: 'one' } as const
  const apply = screenShader({ effect: smoothEffect, params, reads, library, defines: { APPLY: true }, blend })
  return {
    name: 'ambient-occlusion',
    after: ['opaque'],
    reads,
    writes: ['color'],
    targets: { noisyOcclusion: { scale: 0.5 }, occlusion: { scale: 0.5 } },
    runIf: (quality) => quality.hdr && params.strength > 0,
    run(frame) {
      frame.drawInto('noisyOcclusion')
      frame.fill(find)
      frame.drawInto('occlusion')
      frame.fill(smooth, 'noisyOcclusion')
      frame.drawInto('color')
      frame.fill(apply, 'occlusion')
    },
  }
}
