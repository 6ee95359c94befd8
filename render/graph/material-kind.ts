import type { BlendFactors, DepthMode } from '../materials/blending.ts'
import type { Pipeline } from '../materials/pipeline.ts'
import type { ShaderDefines } from '../preprocessor/shader.ts'

/** What the materials of one draw have in common. */
export interface MaterialKind {
  readonly blend: BlendFactors
  readonly depth: DepthMode
  readonly order: number
  /** It neither blends nor has a depth mode of its own. */
  readonly isSolid: boolean
  readonly lit: boolean
  readonly wireframe: boolean
  /** It has a whole program, as particles do, which a style leaves in place. */
  readonly hasProgram: boolean
  /** The macros of its shader. */
  readonly defines: ShaderDefines
  readonly textureCount: number
}

export function kindOf({
  blending,
  depth,
  order,
  ordering,
  wireframe,
  custom,
  defines,
  textures,
}: Pipeline): MaterialKind {
  return {
    blend: blending,
    depth,
    order,
    isSolid: ordering === 'none' && depth === 'both',
    lit: defines.LIT === true,
    wireframe,
    hasProgram: custom?.shader !== undefined,
    defines: { ...defines, ...custom?.defines },
    textureCount: textures.length,
  }
}
