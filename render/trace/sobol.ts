/** For the second to fourth dimensions: the lags at which a primitive polynomial has terms, and the first numbers. */
const DIMENSIONS = [
  { lags: [1], first: [1] },
  { lags: [1, 2], first: [1, 3] },
  { lags: [2, 3], first: [1, 3, 1] },
]

/**
 * Four dimensions of the Sobol sequence, for each value of each byte of an index. A point is the exclusive or of four
 * entries. Both the index and the point have their bits reversed.
 */
export function sobolTable(): Uint32Array {
  const identity = Array.from({ length: 32 }, (_, bit) => 1 << bit)
  const matrices = [identity, ...DIMENSIONS.map(({ lags, first }) => reversedDirections(lags, first))]
  const table = new Uint32Array(4 * 256 * 4)
  for (let entry = 0; entry < 4 * 256; entry++) {
    const value = entry & 255
    if (value === 0) continue
    const highest = 31 - Math.clz32(value)
    const indexBit = 31 - ((entry >> 8) * 8 + highest)
    for (let lane = 0; lane < 4; lane++) {
      table[entry * 4 + lane] = table[(entry - (1 << highest)) * 4 + lane] ^ matrices[lane][indexBit]
    }
  }
  return table
}

function reversedDirections(lags: readonly number[], first: readonly number[]): number[] {
  const degree = first.length
  const directions = first.map((value, bit) =>
    Number.parseInt([...value.toString(2).padStart(bit + 1, '0')].reverse().join(''), 2),
  )
  for (let bit = degree; bit < 32; bit++) {
    directions.push(lags.reduce((sum, lag) => sum ^ directions[bit - lag], directions[bit - degree] << degree))
  }
  return directions
}
