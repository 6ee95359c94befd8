type Point = readonly [x: number, y: number, z: number]

/** A box and a sphere that each hold every vertex. */
export interface Bounds {
  readonly min: Point
  readonly max: Point
  readonly center: Point
  readonly radius: number
}

// A sphere about the origin ignores rotation, which halves the work of placing it. That is worth a little slack.
const SLACK_FOR_ORIGIN = 1.1

/** `positions` holds x, y, z for each vertex. */
export function boundsOf(positions: Float32Array): Bounds {
  const origin: Point = [0, 0, 0]
  if (positions.length === 0) return { min: origin, max: origin, center: origin, radius: 0 }
  const min: [number, number, number] = [Infinity, Infinity, Infinity]
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity]
  for (let start = 0; start < positions.length; start += 3) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], positions[start + axis])
      max[axis] = Math.max(max[axis], positions[start + axis])
    }
  }
  const middle: Point = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, (min[2] + max[2]) / 2]
  const aboutMiddle = farthestFrom(middle, positions)
  const aboutOrigin = farthestFrom(origin, positions)
  return aboutOrigin <= aboutMiddle * SLACK_FOR_ORIGIN
    ? { min, max, center: origin, radius: aboutOrigin }
    : { min, max, center: middle, radius: aboutMiddle }
}

function farthestFrom([x, y, z]: Point, positions: Float32Array): number {
  let squared = 0
  for (let i = 0; i < positions.length; i += 3) {
    squared = Math.max(squared, (positions[i] - x) ** 2 + (positions[i + 1] - y) ** 2 + (positions[i + 2] - z) ** 2)
  }
  return Math.sqrt(squared)
}
