import type { Quat, Vec3 } from '../../../ecs/schema.ts'
import type { HeightField } from '../../terrain/surface/height-field.ts'
import type { Rapier } from '../rapier.ts'
import type { RawShape } from '../solver.ts'

/** The cells along a side of a tile. */
export const CELLS = 32
/** There are tiles up to this many from the origin, so that a tile's place fits in one small integer. */
const FARTHEST_TILE = 2 ** 14 - 1

/** The most tiles to each side of one body. */
const WIDEST = 8

/** Rapier cuts its cells along the other diagonal than terrains do, so each tile is laid a quarter turn about Y. */
export const QUARTER_TURN: Readonly<Quat> = [0, Math.SQRT1_2, 0, Math.SQRT1_2]

function keyOf(column: number, row: number): number {
  return ((column + FARTHEST_TILE) << 15) | (row + FARTHEST_TILE)
}

/** Calls `visit` with the key of each tile that meets the square about x and z in `place`, of half side `place[1]`. */
export function forEachTile(field: HeightField, place: Vec3, visit: (key: number) => void): void {
  const side = CELLS * field.cellSize
  const reach = Math.min(place[1], WIDEST * side)
  const firstRow = Math.max(Math.floor((place[2] - reach) / side), -FARTHEST_TILE)
  const lastRow = Math.min(Math.floor((place[2] + reach) / side), FARTHEST_TILE)
  const lastColumn = Math.min(Math.floor((place[0] + reach) / side), FARTHEST_TILE)
  for (let column = Math.max(Math.floor((place[0] - reach) / side), -FARTHEST_TILE); column <= lastColumn; column++) {
    for (let row = firstRow; row <= lastRow; row++) visit(keyOf(column, row))
  }
}

export function centerOf({ cellSize }: HeightField, key: number): Vec3 {
  const [column, row] = cornerOf(key)
  return [(column + CELLS / 2) * cellSize, 0, (row + CELLS / 2) * cellSize]
}

/** In the order that the quarter turn calls for: rows along x, from the greatest z down. */
export function heightsOf(field: HeightField, key: number): Float32Array {
  const [column, row] = cornerOf(key)
  const width = CELLS + 1
  const grid = field.grid(column, row, width, width, 1)
  return grid.map((_, at) => grid[(CELLS - Math.floor(at / width)) * width + (at % width)])
}

export function createTileShape(rapier: Rapier, { cellSize }: HeightField, heights: Float32Array): RawShape {
  const scale = { x: CELLS * cellSize, y: 1, z: CELLS * cellSize }
  return new rapier.Heightfield(CELLS, CELLS, heights, scale, rapier.HeightFieldFlags.FIX_INTERNAL_EDGES).intoRaw()
}

/** In cells. */
function cornerOf(key: number): [column: number, row: number] {
  return [((key >> 15) - FARTHEST_TILE) * CELLS, ((key & 0x7fff) - FARTHEST_TILE) * CELLS]
}
