/**
 * A line's record, 8 floats:
 *
 *   texel 0   from x, y, z; sRGB bytes as r << 16 | g << 8 | b
 *   texel 1   to x, y, z; the byte of alpha, plus THROUGH_WALLS
 */
export const LINE = { from: 0, color: 3, to: 4, alpha: 7, size: 8 } as const
export const THROUGH_WALLS = 256

export interface LineList {
  readonly data: Float32Array
  readonly count: number
}
