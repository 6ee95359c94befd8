import type { MaterialKind } from '../graph/material-kind.ts'
import { meshStyle } from '../graph/mesh-style.ts'
import type { Pass } from '../graph/pass.ts'
import { screenEffect } from '../graph/screen-shader.ts'
import program from '../shaders/effects/accumulate.glsl'
import effect from '../shaders/effects/composite.glsl'

/**
 * Weighted blended order-independent transparency (McGuire and Bavoil, 2013). WebGL2 has one blend state for all
 * outputs, so the sums are in colour channels and the product in alpha:
 *
 *   layerLight    r, g, b   Σ weight × alpha × colour       a   1 - Π (1 - alpha)
 *   layerWeight   r         Σ weight × alpha
 */
export function orderIndependentPasses(runIf: () => boolean): Pass[] {
  const over = { source: 'one', destination: 'one-minus-src-alpha' } as const
  const style = meshStyle({
    program,
    defines: { ORDER_INDEPENDENT: true },
    blend: { source: 'one', destination: 'one' },
    alphaBlend: over,
  })
  const place = { after: ['background', 'reflections?', 'glass?'], before: ['blended'] }
  const sums = ['layerLight', 'layerWeight']
  return [
    {
      name: 'order-independent',
      ...place,
      writes: [...sums, 'depth'],
      targets: { layerLight: {}, layerWeight: { format: 'r16f' } },
      takes: canBeAveraged,
      runIf,
      run: (frame) => frame.drawMeshes(style),
    },
    screenEffect({ name: 'order-independent-composite', ...place, reads: sums, effect, blend: over }),
  ]
}

function canBeAveraged({ blend, depth, order, hasProgram, defines }: MaterialKind): boolean {
  const covers = blend.destination === 'one-minus-src-alpha' && (blend.source === 'src-alpha' || blend.source === 'one')
  // A user's whole program does not write the second output.
  return covers && depth === 'test' && order <= 0 && (!hasProgram || defines.PARTICLES === true)
}
