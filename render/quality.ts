import { ColonnadeError, checkChoice, checkNumber, checkOptions, show } from '../ecs/errors.ts'
import { checkSwitch } from './check-switch.ts'

/** What the renderer may spend. Scenes ask for effects; this decides how many of them are granted. */
export interface Quality {
  /** The share of the canvas' device pixels that are drawn, along each side: from 0.1 to 1. */
  readonly resolution: number
  /** Draw into a half-float target. Without, meshes go straight to the canvas: no bloom, no anti-aliasing. */
  readonly hdr: boolean
  readonly antialias: 'none' | 'fxaa' | 'msaa'
  readonly bloom: boolean
  /** The side of the texture that all shadows share: a power of two from 512 to 8,192, or 0 for no shadows. */
  readonly shadowAtlas: number
  /** For each directional light: from 1 to 4. */
  readonly cascades: number
  /** Along each side of the shadow filter: from 1 to 5. */
  readonly shadowTaps: number
  /** The most that any texture gets: from 1 to 16. */
  readonly anisotropy: number
}

// biome-ignore format: a table
export const PRESETS = {
  low: { resolution: 1, hdr: false, antialias: 'none', bloom: false, shadowAtlas: 2048, cascades: 2, shadowTaps: 2, anisotropy: 1 },
  medium: { resolution: 1, hdr: true, antialias: 'fxaa', bloom: true, shadowAtlas: 2048, cascades: 3, shadowTaps: 3, anisotropy: 4 },
  high: { resolution: 1, hdr: true, antialias: 'msaa', bloom: true, shadowAtlas: 4096, cascades: 3, shadowTaps: 4, anisotropy: 16 },
} as const satisfies Record<string, Quality>

/** The name of a ready-made `Quality`. docs/quality.md lists what each grants. */
export type QualityPreset = keyof typeof PRESETS

/** A preset; `'auto'`, which holds the frame rate; or settings that differ from a preset, by default `'high'`. */
export type QualityChoice = 'auto' | QualityPreset | (Partial<Quality> & { readonly preset?: QualityPreset })

const PRESET_NAMES = ['low', 'medium', 'high'] as const

/** The settings that a choice stands for; `null` for `'auto'`. */
export function toQuality(choice: QualityChoice): Quality | null {
  if (typeof choice !== 'object') {
    const name = checkChoice('"quality"', choice, ['auto', ...PRESET_NAMES])
    return name === 'auto' ? null : PRESETS[name]
  }
  checkOptions('"quality"', choice, ['preset', ...Object.keys(PRESETS.high)])
  const { preset = 'high', ...given } = choice
  const defined = Object.entries(given).filter(([, value]) => value !== undefined)
  const quality: Quality = { ...PRESETS[checkChoice('"preset"', preset, PRESET_NAMES)], ...Object.fromEntries(defined) }
  checkNumber('"resolution"', quality.resolution, { min: 0.1, max: 1 })
  checkSwitch('"hdr"', quality.hdr)
  checkSwitch('"bloom"', quality.bloom)
  checkChoice('"antialias"', quality.antialias, ['none', 'fxaa', 'msaa'])
  checkNumber('"cascades"', quality.cascades, { integer: true, min: 1, max: 4 })
  checkNumber('"shadowTaps"', quality.shadowTaps, { integer: true, min: 1, max: 5 })
  checkNumber('"anisotropy"', quality.anisotropy, { min: 1, max: 16 })
  if ([0, 512, 1024, 2048, 4096, 8192].includes(quality.shadowAtlas)) return quality
  throw new ColonnadeError(
    'INVALID_ARGUMENT',
    `"shadowAtlas" must be 0 or a power of two from 512 to 8192; got ${show(quality.shadowAtlas)}.`,
  )
}
