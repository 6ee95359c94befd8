import { checkChoice, checkOptions } from '../../ecs/errors.ts'
import type { DrawState } from '../gl/state.ts'

const FACTORS = [
  'zero',
  'one',
  'src-color',
  'one-minus-src-color',
  'src-alpha',
  'one-minus-src-alpha',
  'dst-color',
  'one-minus-dst-color',
] as const

/** What one side of a blend is multiplied by, as in GL. */
export type BlendFactor = (typeof FACTORS)[number]

/** result = new colour * source + what was there * destination */
export interface BlendFactors {
  readonly source: BlendFactor
  readonly destination: BlendFactor
}

export interface Blending extends BlendFactors {
  /** GLSL for what thick fog turns the colour into: the fog's own, or whatever leaves the picture as it is. */
  readonly fogTint?: string
  /** The shader multiplies by alpha, in linear light, so a glow has the same shape on the canvas as in an HDR target. */
  readonly premultiply?: boolean
  /** GLSL for the colour that changes nothing, if the colour is a factor rather than light. */
  readonly modulates?: string
}

const PRESETS = {
  opaque: { source: 'one', destination: 'zero' },
  alpha: { source: 'src-alpha', destination: 'one-minus-src-alpha' },
  premultiplied: { source: 'one', destination: 'one-minus-src-alpha', fogTint: 'fogColor * s.alpha' },
  add: { source: 'one', destination: 'one', fogTint: 'vec3(0)' },
  'alpha-add': { source: 'one', destination: 'one', fogTint: 'vec3(0)', premultiply: true },
  multiply: { source: 'dst-color', destination: 'zero', fogTint: 'vec3(1)', modulates: '1.0' },
  'double-multiply': { source: 'dst-color', destination: 'src-color', fogTint: 'vec3(0.5)', modulates: '0.5' },
} as const satisfies Record<string, Blending>

/** How a material's colour joins what is behind it. */
export type Blend = keyof typeof PRESETS | BlendFactors

/** For each mode: GL's comparison, and whether it writes. Those that write come first among equals in `order`. */
const DEPTH_MODES = {
  both: ['LEQUAL', true],
  write: ['ALWAYS', true],
  equal: ['EQUAL', false],
  inverted: ['GREATER', false],
  test: ['LEQUAL', false],
  none: ['ALWAYS', false],
} as const

/** How a surface uses the depth buffer: `'both'` tests and writes it, and `'none'` does neither. */
export type DepthMode = keyof typeof DEPTH_MODES

export const DEPTH_MODE_NAMES = /* @__PURE__ */ Object.keys(DEPTH_MODES) as DepthMode[]

/** `'commuting'` things are sorted against other blended things, but may swap among themselves. */
export type Ordering = 'none' | 'commuting' | 'back-to-front'

export function toBlending(blend: Blend): Blending {
  const label = 'A material\'s "blend"'
  if (typeof blend !== 'object')
    return PRESETS[checkChoice(label, blend, Object.keys(PRESETS) as (keyof typeof PRESETS)[])]
  checkOptions(label, blend, ['source', 'destination'])
  return {
    source: checkChoice(label, blend.source, FACTORS),
    destination: checkChoice(label, blend.destination, FACTORS),
  }
}

export function writesDepth(depth: DepthMode): boolean {
  return DEPTH_MODES[depth][1]
}

/** Whether the picture depends on the order in which such things are drawn. */
export function orderingOf({ source, destination }: BlendFactors, depth: DepthMode): Ordering {
  if (source === 'one' && destination === 'zero') return 'none'
  return destination === 'one' && !source.includes('dst') && !writesDepth(depth) ? 'commuting' : 'back-to-front'
}

export function drawStateOf(
  gl: WebGL2RenderingContext,
  blending: BlendFactors,
  depth: DepthMode,
  doubleSided: boolean,
): DrawState {
  const factor = (name: BlendFactor) => gl[name.toUpperCase().replaceAll('-', '_') as 'ONE']
  const isOpaque = orderingOf(blending, depth) === 'none'
  return {
    blend: isOpaque ? null : [factor(blending.source), factor(blending.destination), gl.ZERO, gl.ONE],
    depthTest: gl[DEPTH_MODES[depth][0]],
    depthWrite: writesDepth(depth),
    cullBackFaces: !doubleSided,
  }
}
