export interface Welding {
  /** For each corner, its vertex. */
  readonly vertices: Uint32Array
  /** For each vertex, the first corner that has it. */
  readonly firstCorners: Uint32Array
}

/**
 * Collada indexes each attribute by itself, and a GPU has one index for all. This makes one vertex of the corners that
 * agree at all of `offsets`. The table is open-addressed, since a `Map` is slow and holds only 2²⁴ keys.
 */
export function weld(corners: Int32Array, stride: number, offsets: readonly number[]): Welding {
  const count = corners.length / stride
  const vertices = new Uint32Array(count)
  const firstCorners = new Uint32Array(count)
  /** A corner plus 1, or 0 for a free slot. */
  const table = new Uint32Array(2 ** Math.ceil(Math.log2(count * 1.5 + 1)))
  const mask = table.length - 1
  let vertexCount = 0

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

  for (let corner = 0; corner < count; corner++) {
    let slot = hashOf(corner) & mask
    while (table[slot] !== 0 && !agree(table[slot] - 1, corner)) slot = (slot + 1) & mask
    if (table[slot] === 0) {
      table[slot] = corner + 1
      firstCorners[vertexCount] = corner
      vertices[corner] = vertexCount++
    } else vertices[corner] = vertices[table[slot] - 1]
  }
  return { vertices, firstCorners: firstCorners.subarray(0, vertexCount) }
}
