import { type ProfilePoint, type Ring, ringsOf } from './profile.ts'

export interface LatheData {
  positions: Float32Array
  normals: Float32Array
  uvs: Float32Array
  indices: number[]
}

/**
 * Turns a checked profile about the Y axis, half of `sweep` to each side of +Z. Seen from the front, u runs to the
 * right, and v falls from 1 to 0 with the distance along the profile.
 */
export function lathe(
  profile: readonly ProfilePoint[],
  segments: number,
  { sweep = 2 * Math.PI, creaseAngle = 0 } = {},
): LatheData {
  const rings = ringsOf(profile, creaseAngle)
  // A ring repeats its first vertex at the seam. A pole has a vertex for each triangle, in the middle of its segment.
  const sizeOf = (ring: Ring) => (ring.radius === 0 ? segments : segments + 1)
  const vertexCount = rings.reduce((count, ring) => count + sizeOf(ring), 0)
  const positions = new Float32Array(vertexCount * 3)
  const normals = new Float32Array(vertexCount * 3)
  const uvs = new Float32Array(vertexCount * 2)
  const indices: number[] = []
  let first = 0
  rings.forEach((ring, at) => {
    const { radius, y, normal } = ring
    const v = 1 - ring.distance / rings[rings.length - 1].distance
    for (let column = 0; column < sizeOf(ring); column++) {
      const u = (radius === 0 ? column + 0.5 : column) / segments
      // The two sides of a seam take the very same angle, or rounding would leave a crack.
      const angle = ((sweep === 2 * Math.PI ? u % 1 : u) - 0.5) * sweep
      const [x, z] = [Math.sin(angle), Math.cos(angle)]
      positions.set([radius * x, y, radius * z], (first + column) * 3)
      normals.set([normal[0] * x, normal[1], normal[0] * z], (first + column) * 3)
      uvs.set([u, v], (first + column) * 2)
    }
    if (ring.joined) {
      const before = rings[at - 1]
      for (let column = 0; column < segments; column++) {
        const topLeft = first + column
        const bottomLeft = topLeft - sizeOf(before)
        const topRight = radius === 0 ? topLeft : topLeft + 1
        if (radius > 0) indices.push(topLeft, bottomLeft, topRight)
        if (before.radius > 0) indices.push(topRight, bottomLeft, bottomLeft + 1)
      }
    }
    first += sizeOf(ring)
  })
  return { positions, normals, uvs, indices }
}
