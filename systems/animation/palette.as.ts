import { greatestStretch, multiplyMatrices, transformPoint } from '../transform/matrix.as'
import { compose } from '../transform/pose.as'
import { add, at, gather, mul, sub } from '../transform/simd.as'

/** Writes each joint's matrix in the model's space. `pose` and `matrices` have room for a multiple of four joints. */
export function poseMatrices(pose: usize, parents: usize, joints: u32, matrices: usize): void {
  for (let offset: usize = 0; offset < joints * 48; offset += 4 * 48) {
    const four = pose + offset
    const out = matrices + offset
    // biome-ignore format: the arguments read best in their groups
    compose(
      lanes(four, 0), lanes(four, 1), lanes(four, 2),
      lanes(four, 4), lanes(four, 5), lanes(four, 6), lanes(four, 7),
      lanes(four, 8), lanes(four, 9), lanes(four, 10),
      out, out + 48, out + 96, out + 144,
    )
  }
  for (let joint: u32 = 0; joint < joints; joint++) {
    const parent = load<i32>(at(parents, joint))
    const matrix = matrices + joint * 48
    if (parent >= 0) multiplyMatrices(matrix, matrices + parent * 48, matrix)
  }
}

/** One of the twelve floats of a joint's pose, from four joints in a row. */
// @inline
function lanes(four: usize, float: u32): v128 {
  return gather(four, float, float + 12, float + 24, float + 36)
}

/**
 * Writes a matrix for each of `count` entries, and at `sphere` one that holds every skinned vertex. An entry, 80 bytes:
 *
 *   0 the inverse bind matrix   48 a sphere around the vertices that the joint moves (radius -1: none)   64 the joint
 *
 * A skinned vertex is a weighted mean of points in those spheres, so it cannot leave the box around them.
 */
export function buildPalette(entries: usize, count: u32, matrices: usize, palette: usize, sphere: usize): void {
  let low = f32x4.splat(Infinity)
  let high = f32x4.splat(-Infinity)
  for (let index: u32 = 0; index < count; index++) {
    const entry = entries + index * 80
    const out = palette + index * 48
    multiplyMatrices(out, matrices + load<u32>(entry, 64) * 48, entry)
    const radius = load<f32>(entry, 60)
    if (radius < 0) continue
    const center = transformPoint(out, v128.load(entry, 48))
    const reach = f32x4.splat(radius * greatestStretch(out))
    low = f32x4.pmin(low, sub(center, reach))
    high = f32x4.pmax(high, add(center, reach))
  }
  const half = mul(sub(high, low), f32x4.splat(0.5))
  const squares = mul(half, half)
  const radius = sqrt<f32>(
    f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1) + f32x4.extract_lane(squares, 2),
  )
  v128.store(sphere, f32x4.replace_lane(add(low, half), 3, radius))
}
