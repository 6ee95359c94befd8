import { gBufferFields } from '../g-buffer/fields.ts'
import type { Pass } from '../graph/pass.ts'
import { screenShader } from '../graph/screen-shader.ts'
import effect from '../shaders/effects/reflections.glsl'

/** Where a glossy surface mirrors something on the screen, puts that in place of the surroundings that it was lit by. */
export function reflectionsPass(params: { range: number; thickness: number; maxRoughness: number }): Pass {
  const { reads, library } = gBufferFields('normal', 'baseColor')
  const copy = screenShader({ effect: 'vec4 effect(vec2 uv) { return texture(sourceTarget, uv); }' })
  const blend = { source: 'one', destination: 'one' } as const
  const trace = screenShader({ effect, params, reads: [...reads, 'reflected'], library, blend })
  return {
    name: 'reflections',
    after: ['background', 'ambient-occlusion?'],
    before: ['backdrop?'],
    reads: ['color', ...reads],
    writes: ['color'],
    targets: { reflected: { mips: true } },
    runIf: (quality) => quality.hdr,
    run(frame) {
      frame.drawInto('reflected')
      frame.fill(copy, 'color')
      frame.drawInto('color')
      frame.fill(trace)
    },
  }
}
