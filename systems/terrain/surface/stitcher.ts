import { createGeometry, Geometry } from '../../../geometry/geometry.ts'
import { type ChunkData, setNormal } from './chunk.ts'

/** The eight neighbours of a chunk as steps along x and z: first its sides, and then its corners. */
// biome-ignore format: sides and corners
const NEIGHBOURS = [
  [-1, 0], [1, 0], [0, -1], [0, 1],
  [-1, -1], [1, -1], [-1, 1], [1, 1],
] as const

/**
 * Two bits for each of `NEIGHBOURS`: by how many levels the coarsest chunk that touches that side or corner is coarser.
 * That is at most 1 for a side, and 2 for a corner.
 */
export type Seams = number

const SIDE_BITS = 0xff

/** Packs what `coarserBy` says of each neighbour. */
export function seamsOf(coarserBy: (stepX: number, stepZ: number) => number): Seams {
  let seams = 0
  for (let index = 0; index < NEIGHBOURS.length; index++) {
    const [stepX, stepZ] = NEIGHBOURS[index]
    const beside = index < 4 ? 0 : Math.max(levelsAt(seams, stepX < 0 ? 0 : 1), levelsAt(seams, stepZ < 0 ? 2 : 3))
    seams |= Math.max(beside, coarserBy(stepX, stepZ)) << (index * 2)
  }
  return seams
}

/**
 * Makes geometries that meet their neighbours exactly. Beside a coarser chunk, every second vertex is left out, and the
 * others take the coarser normals. So both have the same edges, and shade them alike.
 */
export class Stitcher {
  /** Level grids of unit cells, by size and the sides of their seams. Chunks share their indices, and water their vertices. */
  private readonly sheets = new Map<number, Geometry>()

  /** It takes over the chunk's arrays, so any earlier geometry of that chunk must be out of use. */
  ground(chunk: ChunkData, seams: Seams): Geometry {
    const { cells, positions, normals, bounds } = chunk
    // Corners come last, and overwrite the ends of the sides.
    NEIGHBOURS.forEach(([stepX, stepZ], index) => {
      for (let along = 0; along < (index < 4 ? cells + 1 : 1); along++) {
        setNormal(chunk, lineAt(stepX, along, cells), lineAt(stepZ, along, cells), 1 << levelsAt(seams, index))
      }
    })
    return this.derive(cells, seams, { positions, normals, bounds })
  }

  /** Its cells are one unit wide. */
  water(chunk: ChunkData, seams: Seams): Geometry {
    return this.derive(chunk.cells, seams, { uvs: chunk.depths })
  }

  private derive(cells: number, seams: Seams, parts: Partial<Geometry>): Geometry {
    const sides = seams & SIDE_BITS
    const key = (cells << 8) | sides
    const sheet = this.sheets.get(key) ?? createSheet(cells, sides)
    this.sheets.set(key, sheet)
    // The constructor would check and copy the arrays.
    return Object.assign(Object.create(Geometry.prototype), sheet, parts)
  }
}

function levelsAt(seams: Seams, neighbour: number): number {
  return (seams >> (neighbour * 2)) & 3
}

function lineAt(step: number, along: number, cells: number): number {
  return step === 0 ? along : step < 0 ? 0 : cells
}

function createSheet(cells: number, seams: Seams): Geometry {
  const side = cells + 1
  const isJoined = (line: number, firstSide: number) =>
    line % cells === 0 && levelsAt(seams, firstSide + line / cells) > 0
  const vertexAt = (column: number, row: number) =>
    (isJoined(column, 0) ? row & ~1 : row) * side + (isJoined(row, 2) ? column & ~1 : column)

  const indices: number[] = []
  function addTriangle(a: number, b: number, c: number): void {
    if (a !== b && b !== c && c !== a) indices.push(a, b, c)
  }
  const positions = new Float32Array(side * side * 3)
  const normals = new Float32Array(side * side * 3)
  for (let row = 0, at = 0; row < side; row++) {
    for (let column = 0; column < side; column++, at += 3) {
      positions[at] = column
      positions[at + 2] = row
      normals[at + 1] = 1
      if (row === cells || column === cells) continue
      addTriangle(vertexAt(column, row), vertexAt(column + 1, row + 1), vertexAt(column + 1, row))
      addTriangle(vertexAt(column, row), vertexAt(column, row + 1), vertexAt(column + 1, row + 1))
    }
  }
  return createGeometry({ positions, normals, indices })
}
