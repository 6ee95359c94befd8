/** The first `size` numbers of each item that `indexes` names, in that order. An item is `stride` numbers long. */
export function gather(
  values: ArrayLike<number>,
  size: number,
  indexes: Int32Array | Uint32Array,
  stride = size,
): Float32Array {
  const picked = new Float32Array(indexes.length * size)
  for (let item = 0; item < indexes.length; item++) {
    for (let lane = 0; lane < size; lane++) picked[item * size + lane] = values[indexes[item] * stride + lane]
  }
  return picked
}
