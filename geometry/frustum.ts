import type { ReadonlyMat4 } from 'gl-matrix'

/**
 * Writes the six planes of a view-projection matrix (Gribb and Hartmann, 2001): left, right, bottom, top, near, far.
 * Each is a unit normal and an offset, so that `a x + b y + c z + d` is the distance in metres, positive inside.
 */
export function frustumPlanes(out: Float32Array, matrix: ReadonlyMat4): Float32Array {
  for (let plane = 0; plane < 6; plane++) {
    const row = plane >> 1
    const sign = plane & 1 ? -1 : 1
    const a = matrix[3] + sign * matrix[row]
    const b = matrix[7] + sign * matrix[4 + row]
    const c = matrix[11] + sign * matrix[8 + row]
    const d = matrix[15] + sign * matrix[12 + row]
    const length = Math.sqrt(a * a + b * b + c * c) || 1
    out[plane * 4] = a / length
    out[plane * 4 + 1] = b / length
    out[plane * 4 + 2] = c / length
    out[plane * 4 + 3] = d / length
  }
  return out
}
