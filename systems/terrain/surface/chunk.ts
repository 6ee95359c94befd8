import type { Bounds } from '../../../geometry/bounds.ts'
import { type HeightField, putNormal } from './height-field.ts'

/** The cells along a side of a chunk. Those of level n are 2ⁿ of the finest cells wide. */
export const CELLS = 64
export const SIDE = CELLS + 1

/** Heights reach this many cells beyond a chunk: enough for the normals of a neighbour that is two levels coarser. */
const APRON = 4
const SAMPLED_SIDE = SIDE + 2 * APRON

/** A square of ground. Positions are relative to its corner of least x and z, and rows run along x. */
export interface ChunkData {
  /** The metres between two vertices. */
  readonly spacing: number
  readonly heights: Float32Array
  readonly positions: Float32Array
  readonly normals: Float32Array
  readonly bounds: Bounds
  /** The UVs of its water, with the depth in u; `null` if it is dry. */
  readonly depths: Float32Array | null
}

/** `x` and `z` count chunks of that level from the origin. */
export function generateChunk(
  field: HeightField,
  waterLevel: number | null,
  level: number,
  x: number,
  z: number,
): ChunkData {
  const step = 2 ** level
  const spacing = step * field.cellSize
  const heights = field.grid((x * CELLS - APRON) * step, (z * CELLS - APRON) * step, SAMPLED_SIDE, SAMPLED_SIDE, step)
  const positions = new Float32Array(SIDE * SIDE * 3)
  const lit = { spacing, heights, normals: new Float32Array(SIDE * SIDE * 3) }
  let lowest = Infinity
  let highest = -Infinity
  for (let row = 0, at = 0; row < SIDE; row++) {
    for (let column = 0; column < SIDE; column++, at += 3) {
      const height = heights[sampleAt(column, row)]
      positions[at] = column * spacing
      positions[at + 1] = height
      positions[at + 2] = row * spacing
      lowest = Math.min(lowest, height)
      highest = Math.max(highest, height)
      setNormal(lit, column, row, 1)
    }
  }
  const depths = waterLevel !== null && lowest < waterLevel ? depthsBelow(waterLevel, positions) : null
  return { ...lit, positions, bounds: boundsBetween(lowest, highest, CELLS * spacing), depths }
}

/** Works out a vertex's normal from the heights `reach` cells to either side. */
export function setNormal(
  { spacing, heights, normals }: Pick<ChunkData, 'spacing' | 'heights' | 'normals'>,
  column: number,
  row: number,
  reach: number,
): void {
  const run = 2 * reach * spacing
  const riseX = heights[sampleAt(column + reach, row)] - heights[sampleAt(column - reach, row)]
  const riseZ = heights[sampleAt(column, row + reach)] - heights[sampleAt(column, row - reach)]
  putNormal(normals, (row * SIDE + column) * 3, riseX / run, riseZ / run)
}

function sampleAt(column: number, row: number): number {
  return (row + APRON) * SAMPLED_SIDE + column + APRON
}

function depthsBelow(waterLevel: number, positions: Float32Array): Float32Array {
  const uvs = new Float32Array(SIDE * SIDE * 2)
  for (let vertex = 0; vertex < SIDE * SIDE; vertex++) uvs[vertex * 2] = waterLevel - positions[vertex * 3 + 1]
  return uvs
}

function boundsBetween(lowest: number, highest: number, size: number): Bounds {
  return {
    min: [0, lowest, 0],
    max: [size, highest, size],
    center: [size / 2, (lowest + highest) / 2, size / 2],
    radius: Math.hypot(size, highest - lowest, size) / 2,
  }
}
