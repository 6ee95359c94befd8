import type { Geometry } from '../geometry/geometry.ts'
import type { Pipeline } from './materials/pipeline.ts'

/**
 * An instance's row, 64 bytes:
 *
 *   texel 0   Xx Yx Zx Tx      the world matrix, as floats
 *   texel 1   Xy Yy Zy Ty
 *   texel 2   Xz Yz Zz Tz
 *   texel 3   r|g b|a m  s|e   colour as four half floats; material id; whether it receives shadows (8 bits), entity
 */
export const INSTANCE_TEXELS = 4

/** Consecutive instances that one call draws. */
export interface Batch {
  geometry: Geometry
  pipeline: Pipeline
  /** Whether their matrices have negative determinants. */
  mirrored: boolean
  first: number
  count: number
}

/** What to draw for one view, in order: the opaque batches, then the blended from back to front. */
export interface DrawList {
  readonly rows: Uint32Array
  instanceCount: number
  /** Reused from frame to frame: only the first `batchCount` are current. */
  readonly batches: Batch[]
  batchCount: number
}
