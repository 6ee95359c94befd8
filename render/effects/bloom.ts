import type { Pass } from '../graph/pass.ts'
import { screenShader } from '../graph/screen-shader.ts'
import effect from '../shaders/effects/bloom.glsl'

/** Halving stops at about this many pixels, so the glow spans the same share of the picture at any resolution. */
const SMALLEST = 8
const MOST_LEVELS = 10

/** Adds a blurred copy of the picture's bright parts to it. */
export function bloomPass(params: { strength: number; threshold: number }): Pass {
  const levels = Array.from({ length: MOST_LEVELS }, (_, level) => `bloom${level}`)
  const first = screenShader({ effect, params, defines: { FIRST: true } })
  const down = screenShader({ effect })
  const up = screenShader({
    effect,
    defines: { UP: true },
    blend: { source: 'src-alpha', destination: 'one-minus-src-alpha' },
  })
  const last = screenShader({ effect, params, defines: { LAST: true }, blend: { source: 'one', destination: 'one' } })

  return {
    name: 'bloom',
    before: ['tone-map'],
    reads: ['color'],
    writes: ['color'],
    targets: Object.fromEntries(levels.map((name, level) => [name, { scale: 0.5 ** (level + 1) }])),
    runIf: (quality) => quality.hdr && quality.bloom && params.strength > 0,
    run(frame) {
      frame.drawInto(levels[0])
      frame.fill(first, 'color')
      let level = 0
      const side = Math.min(frame.width, frame.height)
      for (; level + 1 < MOST_LEVELS && Math.ceil(side / 2 ** (level + 1)) >= 2 * SMALLEST; level++) {
        frame.drawInto(levels[level + 1])
        frame.fill(down, levels[level])
      }
      for (; level > 0; level--) {
        frame.drawInto(levels[level - 1])
        frame.fill(up, levels[level])
      }
      frame.drawInto('color')
      frame.fill(last, levels[0])
    },
  }
}
