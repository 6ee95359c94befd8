import { vec3 } from 'gl-matrix'
import { type ProbeMap, TILE } from './grid.ts'

// The outermost texels of a map lie on its edges, where the octahedron folds. Those that meet there stand for the same
// direction and so hold the same value, and filtering needs no border.

/** x, y, z for each texel of a map. */
export function directionsOf({ side }: ProbeMap): Float32Array {
  const directions = new Float32Array(side * side * 3)
  for (let texel = 0; texel < side * side; texel++) {
    const u = (2 * (texel % side)) / (side - 1) - 1
    const v = (2 * Math.floor(texel / side)) / (side - 1) - 1
    const z = 1 - Math.abs(u) - Math.abs(v)
    const fold = Math.max(-z, 0)
    directions.set(vec3.normalize([0, 0, 0], [u - Math.sign(u) * fold, v - Math.sign(v) * fold, z]), texel * 3)
  }
  return directions
}

/** Filters the four channels of a probe's map in a direction, which may have any length but 0. */
export function readMap(
  tiles: Float32Array,
  probe: number,
  map: ProbeMap,
  direction: Float32Array,
  out: Float32Array,
): void {
  const length = Math.abs(direction[0]) + Math.abs(direction[1]) + Math.abs(direction[2])
  const fold = Math.max(-direction[2], 0)
  const last = map.side - 1
  const x = (((direction[0] + (direction[0] < 0 ? -fold : fold)) / length + 1) * last) / 2
  const y = (((direction[1] + (direction[1] < 0 ? -fold : fold)) / length + 1) * last) / 2
  const column = Math.min(x | 0, last - 1)
  const row = Math.min(y | 0, last - 1)
  const first = probe * TILE.floats + (row * TILE.width + map.left + column) * 4
  for (let channel = 0; channel < 4; channel++) {
    const above = first + channel
    const below = above + TILE.width * 4
    const upper = tiles[above] + (tiles[above + 4] - tiles[above]) * (x - column)
    const lower = tiles[below] + (tiles[below + 4] - tiles[below]) * (x - column)
    out[channel] = upper + (lower - upper) * (y - row)
  }
}
