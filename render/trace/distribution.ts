/** The running sums of some weights, from 0 to 1, for the kernel to pick by. With no weight at all, they are even. */
export function distributionOf(weights: ArrayLike<number>): Float32Array {
  const total = sumOf(weights)
  const sums = new Float32Array(weights.length + 1)
  let sum = 0
  for (let index = 0; index < weights.length; index++) {
    sum += weights[index]
    sums[index + 1] = total > 0 ? sum / total : (index + 1) / weights.length
  }
  return sums
}

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0
  for (let index = 0; index < values.length; index++) sum += values[index]
  return sum
}
