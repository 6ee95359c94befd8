import { firstOfEquals } from '../../geometry/weld.ts'

export interface Welding {
  /** For each corner, its vertex. */
  readonly vertices: Uint32Array
  /** For each vertex, the first corner that has it. */
  readonly firstCorners: Uint32Array
}

/**
 * Collada indexes each attribute by itself, and a GPU has one index for all. This makes one vertex of the corners that
 * agree at all of `offsets`.
 */
export function weld(corners: Int32Array, stride: number, offsets: readonly number[]): Welding {
  const count = corners.length / stride
  const hashOf = (corner: number) => {
    let hash = 0
    for (let key = 0; key < offsets.length; key++) {
      hash = Math.imul(hash ^ corners[corner * stride + offsets[key]], 0x9e3779b1)
      hash ^= hash >>> 15
    }
    return hash
  }
  const agree = (a: number, b: number) => {
    for (let key = 0; key < offsets.length; key++) {
      if (corners[a * stride + offsets[key]] !== corners[b * stride + offsets[key]]) return false
    }
    return true
  }

  const firsts = firstOfEquals(count, hashOf, agree)
  const vertices = new Uint32Array(count)
  const firstCorners = new Uint32Array(count)
  let vertexCount = 0
  for (let corner = 0; corner < count; corner++) {
    if (firsts[corner] === corner) {
      firstCorners[vertexCount] = corner
      vertices[corner] = vertexCount++
    } else vertices[corner] = vertices[firsts[corner]]
  }
  return { vertices, firstCorners: firstCorners.subarray(0, vertexCount) }
}
