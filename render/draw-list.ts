import type { Geometry } from '../geometry/geometry.ts'
import type { Device } from './gl/device.ts'
import type { Material } from './materials/material.ts'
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
export const MATERIAL_WORD = 14
export const ENTITY_WORD = 15

/** A view's choice among rows that stay on the GPU from frame to frame. It brings its own code and data. */
export interface RowList {
  /** Binds the rows as `instanceTable`, and their numbers as `rowList`. */
  bind(device: Device): void
  /** A hash of what a batch's rows hold, and if `materials` are given, of the materials that they name. */
  digest(batch: Batch, materials: readonly (Material | null)[] | null): number
}

/** Consecutive instances that one call draws. */
export interface Batch {
  geometry: Geometry
  pipeline: Pipeline
  /** Whether their matrices have negative determinants. */
  mirrored: boolean
  /** What `first` counts in. With `null`, the rows of the draw list. */
  list: RowList | null
  first: number
  count: number
}

/** What to draw for one view, in order: the opaque batches, then the blended from back to front. */
export interface DrawList {
  rows: Uint32Array
  /** How many of `rows` are current. */
  rowCount: number
  /** Over all batches. */
  instanceCount: number
  /** Reused from frame to frame: only the first `batchCount` are current. */
  readonly batches: Batch[]
  batchCount: number
}
