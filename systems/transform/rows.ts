// For matrices as kernels and instances keep them: three rows, as in pose.as.ts, from `start` on.

/** Writes a gl-matrix matrix as rows. */
export function toRows(rows: Float32Array, start: number, matrix: Float64Array): void {
  for (let word = 0; word < 12; word++) rows[start + word] = matrix[(word & 3) * 4 + (word >> 2)]
}

/** The other way. It leaves the matrix's fourth row as it is. */
export function fromRows(matrix: Float64Array, rows: ArrayLike<number>, start: number): Float64Array {
  for (let word = 0; word < 12; word++) matrix[(word & 3) * 4 + (word >> 2)] = rows[start + word]
  return matrix
}

/** Writes a sphere x, y, z, radius as a matrix leaves it. The stretch is Gershgorin's bound, as in matrix.as.ts. */
export function transformSphere(
  out: Float32Array,
  outStart: number,
  sphere: Float32Array,
  m: Float32Array,
  start: number,
): void {
  let greatest = 0
  for (let axis = 0; axis < 3; axis++) {
    const row = start + axis * 4
    out[outStart + axis] = m[row] * sphere[0] + m[row + 1] * sphere[1] + m[row + 2] * sphere[2] + m[row + 3]
    const column = start + axis
    let bound = 0
    for (let other = start; other < start + 3; other++) {
      bound += Math.abs(m[column] * m[other] + m[column + 4] * m[other + 4] + m[column + 8] * m[other + 8])
    }
    greatest = Math.max(greatest, bound)
  }
  out[outStart + 3] = sphere[3] * Math.sqrt(greatest)
}
