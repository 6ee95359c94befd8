import { multiplyMatrices } from './matrix.as'
import * as pose from './pose.as'
import { add, at, dot3, gather, mix, mul } from './simd.as'

// The columns of Interpolated.
declare const earlierPositionX: usize
declare const earlierPositionY: usize
declare const earlierPositionZ: usize
declare const earlierRotationX: usize
declare const earlierRotationY: usize
declare const earlierRotationZ: usize
declare const earlierRotationW: usize
declare const earlierScaleX: usize
declare const earlierScaleY: usize
declare const earlierScaleZ: usize
declare const remembered: usize

/** The entities to place, parents before children, padded with entity 0 to a multiple of four. */
declare const placed: usize
/** The parent of each entry of `placed`, or 0. */
declare const placedParents: usize

/** Writes the world matrices of the first `count` entries of `placed`. */
export function place(count: u32, alpha: f32): void {
  for (let i: u32 = 0; i < count; i += 4) {
    const entry = at(placed, i)
    composeLocal(load<u32>(entry), load<u32>(entry, 4), load<u32>(entry, 8), load<u32>(entry, 12), alpha)
  }
  for (let i: u32 = 0; i < count; i++) {
    const parent = load<u32>(at(placedParents, i))
    const matrix = pose.matrixOf(load<u32>(at(placed, i)))
    if (parent !== 0) multiplyMatrices(matrix, pose.matrixOf(parent), matrix)
  }
}

// @inline
function composeLocal(a: u32, b: u32, c: u32, d: u32, alpha: f32): void {
  let px = gather(pose.positionX, a, b, c, d)
  let py = gather(pose.positionY, a, b, c, d)
  let pz = gather(pose.positionZ, a, b, c, d)
  let x = gather(pose.rotationX, a, b, c, d)
  let y = gather(pose.rotationY, a, b, c, d)
  let z = gather(pose.rotationZ, a, b, c, d)
  let w = gather(pose.rotationW, a, b, c, d)
  let sx = gather(pose.scaleX, a, b, c, d)
  let sy = gather(pose.scaleY, a, b, c, d)
  let sz = gather(pose.scaleZ, a, b, c, d)

  const t = f32x4(progress(a, alpha), progress(b, alpha), progress(c, alpha), progress(d, alpha))
  if (v128.any_true(f32x4.lt(t, f32x4.splat(1)))) {
    px = mix(gather(earlierPositionX, a, b, c, d), px, t)
    py = mix(gather(earlierPositionY, a, b, c, d), py, t)
    pz = mix(gather(earlierPositionZ, a, b, c, d), pz, t)
    sx = mix(gather(earlierScaleX, a, b, c, d), sx, t)
    sy = mix(gather(earlierScaleY, a, b, c, d), sy, t)
    sz = mix(gather(earlierScaleZ, a, b, c, d), sz, t)

    const x0 = gather(earlierRotationX, a, b, c, d)
    const y0 = gather(earlierRotationY, a, b, c, d)
    const z0 = gather(earlierRotationZ, a, b, c, d)
    const w0 = gather(earlierRotationW, a, b, c, d)
    // q and -q are one rotation; the sign of the dot product picks the short way round.
    const flip = v128.and(add(dot3(x0, y0, z0, x, y, z), mul(w0, w)), i32x4.splat(i32.MIN_VALUE))
    x = mix(v128.xor(x0, flip), x, t)
    y = mix(v128.xor(y0, flip), y, t)
    z = mix(v128.xor(z0, flip), z, t)
    w = mix(v128.xor(w0, flip), w, t)
  }
  pose.compose(
    px,
    py,
    pz,
    x,
    y,
    z,
    w,
    sx,
    sy,
    sz,
    pose.matrixOf(a),
    pose.matrixOf(b),
    pose.matrixOf(c),
    pose.matrixOf(d),
  )
}

// @inline
function progress(entity: u32, alpha: f32): f32 {
  return load<u8>(remembered + entity) !== 0 ? alpha : 1
}
