import { compileNoise } from '../../../noise/compile.ts'
import type { AnyNoiseModule } from '../../../noise/custom-module.ts'
import type { NoiseGraph } from '../../../noise/graph.ts'
import type { HeightMap } from '../../../noise/height-map.ts'
import { mapSource, type Source } from './map-source.ts'

/** The fields of `Terrain` that decide its shape. */
export interface Relief {
  readonly graph: NoiseGraph | null
  readonly map: HeightMap | null
  readonly horizontalScale: number
  readonly heightScale: number
  readonly cellSize: number
}

/** The numbers that `survey` gives for a point: its height, and the rise for each metre along x and along z. */
export const SURVEYED = 3

const HIGHEST = 1e6
/** Corners that are asked for singly are remembered in a grid with this side, which wraps round. */
const REMEMBERED = 128

/**
 * The finest surface: a height at each corner of a grid of cells, and two flat triangles to a cell. All that is drawn,
 * scattered or asked for reads its corners here, and so agrees to the bit.
 *
 *     A───B → x
 *     │ ╲ │
 *     B───C
 *     ↓ z
 */
export class HeightField {
  readonly cellSize: number
  private readonly source: Source
  private readonly unitsPerCell: number
  private readonly heightScale: number
  /** The corners that are to be sampled, as x, y, z in the source's units, and their heights. */
  private corners = new Float64Array(0)
  private heights = new Float32Array(0)
  /** The x, z and value of each remembered corner. */
  private memory: Float64Array | undefined

  constructor({ graph, map, horizontalScale, heightScale, cellSize }: Relief, modules: readonly AnyNoiseModule[]) {
    this.source = graph ? compileNoise(graph, { modules }) : mapSource(map as HeightMap)
    this.cellSize = cellSize
    this.unitsPerCell = cellSize / horizontalScale
    this.heightScale = heightScale
  }

  /** The heights of `width` by `depth` corners, `step` cells apart, in rows along x. */
  grid(column: number, row: number, width: number, depth: number, step: number): Float32Array {
    const grid = new Float32Array(width * depth)
    this.reserve(width)
    for (let down = 0; down < depth; down++) {
      for (let across = 0; across < width; across++) this.place(across, column + across * step, row + down * step)
      this.sample(width)
      grid.set(this.heights.subarray(0, width), down * width)
    }
    return grid
  }

  /** Writes `SURVEYED` numbers for each of `count` points, which are given as x, z in metres. */
  survey(out: Float64Array, points: Float64Array, count: number): void {
    const { cellSize } = this
    this.reserve(count * 3)
    for (let index = 0; index < count; index++) {
      const x = points[index * 2] / cellSize
      const z = points[index * 2 + 1] / cellSize
      const column = Math.floor(x)
      const row = Math.floor(z)
      const isUpper = x - column > z - row
      this.place(index * 3, column, row)
      this.place(index * 3 + 1, isUpper ? column + 1 : column, isUpper ? row : row + 1)
      this.place(index * 3 + 2, column + 1, row + 1)
    }
    this.sample(count * 3)

    const { heights } = this
    for (let index = 0; index < count; index++) {
      const x = points[index * 2] / cellSize
      const z = points[index * 2 + 1] / cellSize
      const across = x - Math.floor(x)
      const down = z - Math.floor(z)
      const fromAToB = heights[index * 3 + 1] - heights[index * 3]
      const fromBToC = heights[index * 3 + 2] - heights[index * 3 + 1]
      const riseX = across > down ? fromAToB : fromBToC
      const riseZ = across > down ? fromBToC : fromAToB
      out[index * SURVEYED] = heights[index * 3] + across * riseX + down * riseZ
      out[index * SURVEYED + 1] = riseX / cellSize
      out[index * SURVEYED + 2] = riseZ / cellSize
    }
  }

  private reserve(count: number): void {
    if (count <= this.heights.length) return
    this.corners = new Float64Array(count * 3)
    this.heights = new Float32Array(count)
  }

  private place(index: number, column: number, row: number): void {
    this.corners[index * 3] = column * this.unitsPerCell
    this.corners[index * 3 + 2] = row * this.unitsPerCell
  }

  private sample(count: number): void {
    const { source, corners, heights } = this
    // A fill makes a little garbage, which a game that asks for single heights in every frame should be spared.
    if (count > 3) source.fillPoints(heights, corners.subarray(0, count * 3))
    else for (let at = 0; at < count; at++) this.recall(at)
    for (let at = 0; at < count; at++) {
      heights[at] = Math.min(Math.max(heights[at] * this.heightScale, -HIGHEST), HIGHEST) || 0
    }
  }

  /** Samples one corner. What walks on the ground asks for the same few in frame after frame. */
  private recall(index: number): void {
    this.memory ??= new Float64Array(REMEMBERED ** 2 * 3).fill(Number.NaN)
    const { memory, corners, unitsPerCell } = this
    const x = corners[index * 3]
    const z = corners[index * 3 + 2]
    const column = Math.round(x / unitsPerCell) & (REMEMBERED - 1)
    const row = Math.round(z / unitsPerCell) & (REMEMBERED - 1)
    const at = (row * REMEMBERED + column) * 3
    if (memory[at] !== x || memory[at + 1] !== z) {
      memory[at + 2] = this.source.at(x, 0, z)
      memory[at] = x
      memory[at + 1] = z
    }
    this.heights[index] = memory[at + 2]
  }
}

/** Writes the unit normal of ground that rises so much for each metre along x and z. */
export function putNormal(out: { [index: number]: number }, at: number, riseX: number, riseZ: number): void {
  const up = 1 / Math.sqrt(riseX * riseX + riseZ * riseZ + 1)
  out[at] = 0 - riseX * up
  out[at + 1] = up
  out[at + 2] = 0 - riseZ * up
}
