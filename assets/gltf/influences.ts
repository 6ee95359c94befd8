/** Four joints and their weights for each vertex. */
export interface InfluenceSet {
  readonly joints: Float32Array
  readonly weights: Float32Array
}

/** The four strongest influences on each vertex, strongest first. Unused places name joint 0, whatever the file had. */
export function strongestFour(sets: readonly InfluenceSet[]): { joints: Uint16Array; weights: Float32Array } {
  const { length } = sets[0].joints
  const [joints, weights] = [new Uint16Array(length), new Float32Array(length)]
  for (const set of sets) {
    for (let index = 0; index < length; index++) {
      const [first, weight] = [index & ~3, set.weights[index]]
      let place = first + 3
      if (weight <= weights[place]) continue
      for (; place > first && weight > weights[place - 1]; place--) {
        joints[place] = joints[place - 1]
        weights[place] = weights[place - 1]
      }
      joints[place] = set.joints[index]
      weights[place] = weight
    }
  }
  return { joints, weights }
}
