import type { Geometry } from '../../geometry/geometry.ts'
import { levelsOf } from '../../geometry/levels.ts'
import type { Customization, Pipeline } from '../../render/materials/pipeline.ts'
import type { DetailSettings } from '../detail/sieve.ts'

// Whether what is drawn for an occluder is sure to hide what lies behind it.

/** The sieve works in 32 bits, so this near a threshold it may decide either way. */
const DOUBT = 1.001
const MAY_CUT = /discard|gl_FragDepth|#\s*include/

export function isSolid({ ordering, depth, wireframe, defines, custom }: Pipeline): boolean {
  return ordering === 'none' && depth === 'both' && !wireframe && !defines.ALPHA_TEST && !(custom && mayAlter(custom))
}

function mayAlter({ shader, defines, library }: Customization): boolean {
  if (shader || defines.CUSTOM_VERTEX || MAY_CUT.test(library.customSurface.text)) return true
  for (const name in defines) if (MAY_CUT.test(String(defines[name]))) return true
  return false
}

/**
 * A material that writes depth without testing it can cut a window in any occluder that was drawn before it. This is
 * the `order` that an occluder must exceed to come after them all.
 */
export function lastWindowOrder(pipelines: readonly Pipeline[]): number {
  let last = -Infinity
  for (let index = 0; index < pipelines.length; index++) {
    const { depth, ordering, order } = pipelines[index]
    if (depth === 'write') last = Math.max(last, ordering === 'none' ? order : Infinity)
  }
  return last
}

/**
 * The level that is drawn of a geometry that is `pixels` across, or null if it may be dropped. Where hysteresis leaves
 * the level open it is null too, unless `anyWillDo`.
 */
export function certainLevel(
  geometry: Geometry,
  pixels: number,
  { minPixels, hysteresis }: DetailSettings,
  anyWillDo: boolean,
): Geometry | null {
  const slack = (1 + hysteresis) * DOUBT
  if (pixels < minPixels * slack) return null
  const levels = levelsOf(geometry)
  let level: Geometry | null = geometry
  for (let index = 0; index < levels.length && pixels < levels[index].below * slack; index++) {
    if (!anyWillDo && pixels * DOUBT >= levels[index].below) return null
    level = levels[index].geometry
  }
  return level
}
