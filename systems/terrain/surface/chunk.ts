import type { Bounds } from '../../../geometry/bounds.ts'
import { type HeightField, putNormal } from './height-field.ts'

/** Heights reach this many cells beyond a chunk: enough for the normals of a neighbour that is two levels coarser. */
const APRON = 4

/** A square of ground. Positions are relative to its corner of least x and z, and rows run along x. */
export interface ChunkData {
  /** Along a side. Those of level n are 2ⁿ of the finest cells wide. */
  readonly cells: number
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
  { waterLevel, chunkCells: cells }: { waterLevel: number | null; chunkCells: number },
  level: number,
  x: number,
  z: number,
): ChunkData {
  const step = 2 ** level
  const spacing = step * field.cellSize
  const side = cells + 1
  const sampled = side + 2 * APRON
  const heights = field.grid((x * cells - APRON) * step, (z * cells - APRON) * step, sampled, sampled, step)
  const positions = new Float32Array(side * side * 3)
  const lit = { cells, spacing, heights, normals: new Float32Array(side * side * 3) }
  let lowest = Infinity
  let highest = -Infinity
  for (let row = 0, at = 0; row < side; row++) {
    for (let column = 0; column < side; column++, at += 3) {
      const height = heights[sampleAt(cells, column, row)]
      positions[at] = column * spacing
      positions[at + 1] = height
      positions[at + 2] = row * spacing
      lowest = Math.min(lowest, height)
      highest = Math.max(highest, height)
      setNormal(lit, column, row, 1)
    }
  }
  const depths = waterLevel !== null && lowest < waterLevel ? depthsBelow(waterLevel, positions) : null
  return { ...lit, positions, bounds: boundsBetween(lowest, highest, cells * spacing), depths }
}

/** Works out a vertex's normal from the heights `reach` cells to either side. */
export function setNormal(
  { cells, spacing, heights, normals }: Pick<ChunkData, 'cells' | 'spacing' | 'heights' | 'normals'>,
  column: number,
  row: number,
  reach: number,
): void {
  const run = 2 * reach * spacing
  const riseX = heights[sampleAt(cells, column + reach, row)] - heights[sampleAt(cells, column - reach, row)]
  const riseZ = heights[sampleAt(cells, column, row + reach)] - heights[sampleAt(cells, column, row - reach)]
  putNormal(normals, (row * (cells + 1) + column) * 3, riseX / run, riseZ / run)
}

function sampleAt(cells: number, column: number, row: number): number {
  return (row + APRON) * (cells + 1 + 2 * APRON) + column + APRON
}

function depthsBelow(waterLevel: number, positions: Float32Array): Float32Array {
  const uvs = new Float32Array((positions.length / 3) * 2)
  for (let vertex = 0; vertex < uvs.length / 2; vertex++) uvs[vertex * 2] = waterLevel - positions[vertex * 3 + 1]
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
