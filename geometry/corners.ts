import { vec3 } from 'gl-matrix'
import type { Geometry } from './geometry.ts'
import { readVector } from './vectors.ts'

// A corner is a place in a triangle mesh's indices: triangle t has corners 3t, 3t + 1 and 3t + 2.

/** The corner that follows this one around its triangle. */
export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1
}

export function previousCorner(corner: number): number {
  return corner % 3 === 0 ? corner + 2 : corner - 1
}

/** Writes the two edges that leave a corner: to the next corner, and to the previous. */
export function readEdges(toNext: vec3, toPrevious: vec3, { positions, indices }: Geometry, corner: number): void {
  const from = indices[corner] * 3
  readVector(toNext, positions, indices[nextCorner(corner)] * 3)
  readVector(toPrevious, positions, indices[previousCorner(corner)] * 3)
  for (let axis = 0; axis < 3; axis++) {
    toNext[axis] -= positions[from + axis]
    toPrevious[axis] -= positions[from + axis]
  }
}

/** The angle at each corner. A mean that is weighted by these does not depend on how faces were cut into triangles. */
export function cornerAngles(geometry: Geometry): Float32Array {
  const angles = new Float32Array(geometry.indices.length)
  const toNext: vec3 = [0, 0, 0]
  const toPrevious: vec3 = [0, 0, 0]
  for (let corner = 0; corner < angles.length; corner++) {
    readEdges(toNext, toPrevious, geometry, corner)
    angles[corner] = vec3.angle(toNext, toPrevious)
  }
  return angles
}
