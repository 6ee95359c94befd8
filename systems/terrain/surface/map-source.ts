import type { HeightMap } from '../../../noise/height-map.ts'
import type { Noise } from '../../../noise/noise.ts'

export type Source = Pick<Noise, 'at' | 'fillPoints'>

/** A map that is read like noise: one unit wide, with its middle at the origin. Its rim goes on for ever. */
export function mapSource({ width, height, data }: HeightMap): Source {
  function at(x: number, _y: number, z: number): number {
    const column = Math.min(Math.max((x + 0.5) * (width - 1), 0), width - 1)
    const row = Math.min(Math.max(z * (width - 1) + (height - 1) / 2, 0), height - 1)
    const near = Math.floor(row) * width
    const far = Math.ceil(row) * width
    const left = Math.floor(column)
    const right = Math.ceil(column)
    const nearValue = data[near + left] + (data[near + right] - data[near + left]) * (column - left)
    const farValue = data[far + left] + (data[far + right] - data[far + left]) * (column - left)
    return nearValue + (farValue - nearValue) * (row % 1)
  }

  function fillPoints(out: Float32Array, points: ArrayLike<number>): Float32Array {
    for (let index = 0; index < points.length / 3; index++) out[index] = at(points[index * 3], 0, points[index * 3 + 2])
    return out
  }

  return { at, fillPoints }
}
