import { add, at, mul, sub } from '../transform/simd.as'
import { conjugate, lerp, multiply, slerp } from './quaternion.as'

// A pose is 48 bytes for each joint (position, rotation, scale), and then vectors of morph weights.
// A mask is a float for each joint; address 0 stands for all ones. Morph weights are not masked.

/** Moves `pose` a share of the way to `other`. */
export function mix(pose: usize, other: usize, weight: f32, mask: usize, joints: u32, morphVectors: u32): void {
  let offset: usize = 0
  for (let joint: u32 = 0; joint < joints; joint++, offset += 48) {
    const share = maskedWeight(weight, mask, joint)
    const to = pose + offset
    const from = other + offset
    v128.store(to, lerp(v128.load(to), v128.load(from), share))
    v128.store(to, slerp(v128.load(to, 16), v128.load(from, 16), share), 16)
    v128.store(to, lerp(v128.load(to, 32), v128.load(from, 32), share), 32)
  }
  for (let vector: u32 = 0; vector < morphVectors; vector++, offset += 16) {
    v128.store(pose + offset, lerp(v128.load(pose + offset), v128.load(other + offset), weight))
  }
}

/** Adds to `pose` a share of how `other` differs from `reference`, in each joint's own space. */
export function addDifference(
  pose: usize,
  other: usize,
  reference: usize,
  weight: f32,
  mask: usize,
  joints: u32,
  morphVectors: u32,
): void {
  const one = f32x4.splat(1)
  let offset: usize = 0
  for (let joint: u32 = 0; joint < joints; joint++, offset += 48) {
    const share = maskedWeight(weight, mask, joint)
    const to = pose + offset
    const from = other + offset
    const base = reference + offset
    addShare(to, from, base, share)
    const turn = multiply(conjugate(v128.load(base, 16)), v128.load(from, 16))
    v128.store(to, multiply(v128.load(to, 16), slerp(f32x4(0, 0, 0, 1), turn, share)), 16)
    const baseScale = v128.load(base, 32)
    const growth = v128.bitselect(one, f32x4.div(v128.load(from, 32), baseScale), f32x4.eq(baseScale, f32x4.splat(0)))
    v128.store(to, mul(v128.load(to, 32), lerp(one, growth, share)), 32)
  }
  for (let vector: u32 = 0; vector < morphVectors; vector++, offset += 16) {
    addShare(pose + offset, other + offset, reference + offset, weight)
  }
}

// @inline
function addShare(to: usize, from: usize, base: usize, share: f32): void {
  v128.store(to, add(v128.load(to), mul(sub(v128.load(from), v128.load(base)), f32x4.splat(share))))
}

// @inline
function maskedWeight(weight: f32, mask: usize, joint: u32): f32 {
  return mask === 0 ? weight : weight * load<f32>(at(mask, joint))
}
