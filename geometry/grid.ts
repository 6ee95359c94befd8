import type { GeometryData } from './geometry.ts'

export interface SurfacePoint {
  position: readonly number[]
  normal: readonly number[]
}

/** Collects patches of surface into one mesh. */
export class GridBuilder {
  readonly data = {
    positions: [] as number[],
    normals: [] as number[],
    uvs: [] as number[],
    indices: [] as number[],
  } satisfies GeometryData

  /**
   * Adds a patch of `columns` by `rows` cells. Seen from the front, u runs from 0 at the left to 1 at the right, and v
   * from 0 at the top to 1 at the bottom.
   */
  patch(columns: number, rows: number, pointAt: (u: number, v: number) => SurfacePoint): this {
    const { positions, normals, uvs, indices } = this.data
    const first = positions.length / 3
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        const { position, normal } = pointAt(column / columns, row / rows)
        positions.push(...position)
        normals.push(...normal)
        uvs.push(column / columns, row / rows)
      }
    }
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const topLeft = first + row * (columns + 1) + column
        const bottomLeft = topLeft + columns + 1
        indices.push(topLeft, bottomLeft, topLeft + 1, topLeft + 1, bottomLeft, bottomLeft + 1)
      }
    }
    return this
  }
}
