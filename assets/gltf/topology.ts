import type { Topology } from '../../geometry/geometry.ts'

interface Mode {
  readonly topology: Topology
  readonly corners: number
  /** How many points, lines or triangles a run of this length makes. */
  count(length: number): number
  /** Where in the run a corner of one of them is. */
  at(shape: number, corner: number, length: number): number
}

/** In the order of glTF's primitive modes: points, lines, line loop, line strip, triangles, strip, fan. */
const MODES: readonly Mode[] = [
  { topology: 'points', corners: 1, count: (length) => length, at: (point) => point },
  { topology: 'lines', corners: 2, count: (length) => Math.floor(length / 2), at: (line, end) => line * 2 + end },
  {
    topology: 'lines',
    corners: 2,
    count: (length) => (length > 1 ? length : 0),
    at: (line, end, length) => (line + end) % length,
  },
  { topology: 'lines', corners: 2, count: (length) => length - 1, at: (line, end) => line + end },
  {
    topology: 'triangles',
    corners: 3,
    count: (length) => Math.floor(length / 3),
    at: (face, corner) => face * 3 + corner,
  },
  // Every other triangle of a strip runs backwards.
  {
    topology: 'triangles',
    corners: 3,
    count: (length) => length - 2,
    at: (face, corner) => face + (face % 2 ? (3 - corner) % 3 : corner),
  },
  {
    topology: 'triangles',
    corners: 3,
    count: (length) => length - 2,
    at: (face, corner) => (corner === 2 ? 0 : face + corner + 1),
  },
]

/** Turns a run of vertices in any mode into a plain list. With no `run`, the vertices are taken in order. */
export function toList(
  mode: number,
  run: ArrayLike<number> | null,
  length: number,
): { topology: Topology; indices: Uint32Array } {
  const { topology, corners, count, at } = MODES[mode]
  const indices = new Uint32Array(Math.max(count(length), 0) * corners)
  for (let shape = 0, next = 0; next < indices.length; shape++) {
    for (let corner = 0; corner < corners; corner++) {
      const place = at(shape, corner, length)
      indices[next++] = run ? run[place] : place
    }
  }
  return { topology, indices }
}

/** Numbers the vertices that are used from 0, in place. Returns the old number of each. */
export function renumber(indices: Uint32Array): Uint32Array {
  const numbers = new Map<number, number>()
  indices.forEach((old, corner) => {
    indices[corner] = numbers.get(old) ?? numbers.size
    numbers.set(old, indices[corner])
  })
  return Uint32Array.from(numbers.keys())
}
