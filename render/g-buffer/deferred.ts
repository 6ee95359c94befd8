import type { Pass } from '../graph/pass.ts'
import { screenShader } from '../graph/screen-shader.ts'
import effect from '../shaders/g-buffer/deferred.glsl'
import { gBufferFields } from './fields.ts'
import { isStored } from './write.ts'

/** Takes the meshes that the G-buffer holds whole from `'opaque'`, and lights each of their pixels once. */
export function deferredPass(isWanted: () => boolean): Pass {
  const { reads, library } = gBufferFields('meshNormal', 'emissive')
  const shader = screenShader({ effect, reads, library })
  /** The lowest `order` so far of anything that is not solid. What comes later must still be drawn over it. */
  let barrier = 0

  return {
    name: 'deferred',
    before: ['opaque'],
    reads,
    writes: ['color'],
    runIf() {
      barrier = 127
      return isWanted()
    },
    takes(material, geometry) {
      if (!material.isSolid) barrier = Math.min(barrier, material.order)
      return isStored(material, geometry) && !material.defines.CLEARCOAT && material.order <= barrier
    },
    run: (frame) => frame.fill(shader),
  }
}
