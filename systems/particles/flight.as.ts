import { add, mul, sub } from '../transform/simd.as'
import { all, lifeOf } from './lanes.as'
import { Group, groupOf, Pool } from './layout.as'

// Flight under a steady pull g and linear drag k has an exact solution, so the length of a step makes no difference:
//
//   position += velocity coast + g fall          coast = (1 - e^-kt) / k
//   velocity += (g - k velocity) coast           fall = (t - coast) / k

/** Results of `solve`. */
let coast = f32x4.splat(0)
let fall = f32x4.splat(0)

/** Keeps a velocity that drag wears away from becoming denormal, which is slow. */
const DRIFT: f32 = 1e-20

/** Takes a series for a short time and doubles it, which unlike the formulas stays exact as k goes to 0. */
export function solve(drag: f32, seconds: v128, longest: f32): void {
  let doublings = 0
  for (let loss = min<f32>(drag * longest, 1e9); loss > 0.02; loss *= 0.5) doublings++
  const short = mul(seconds, all(1 / f32(u64(1) << doublings)))
  const loss = mul(all(drag), short)
  fall = mul(mul(short, short), sub(all(0.5), mul(loss, sub(all(1.0 / 6), mul(loss, all(1.0 / 24))))))
  coast = sub(short, mul(all(drag), fall))
  for (; doublings > 0; doublings--) {
    fall = add(add(fall, fall), mul(coast, coast))
    coast = mul(coast, sub(all(2), mul(all(drag), coast)))
  }
}

/** Takes four particles on by the `seconds` that were last solved for. */
// @inline
export function fly(pool: Pool, group: Group, seconds: v128): void {
  const kept = sub(all(1), mul(all(pool.drag), coast))
  group.x = add(group.x, travel(group.velocityX, pool.pullX))
  group.y = add(group.y, travel(group.velocityY, pool.pullY))
  group.z = add(group.z, travel(group.velocityZ, pool.pullZ))
  group.velocityX = add(mul(group.velocityX, kept), gain(pool.pullX))
  group.velocityY = add(mul(group.velocityY, kept), gain(pool.pullY))
  group.velocityZ = add(mul(group.velocityZ, kept), gain(pool.pullZ))
  group.age = add(group.age, f32x4.div(seconds, lifeOf(pool, group.variant)))
}

/** Takes all of a pool's particles through a frame. */
export function advance(pool: Pool): void {
  const longest = min(pool.delta, pool.maxLife * 2)
  const seconds = all(longest)
  solve(pool.drag, seconds, longest)
  for (let first: u32 = 0, count = pool.count; first < count; first += 4) fly(pool, groupOf(pool, first), seconds)
}

// @inline
function travel(velocity: v128, pull: f32): v128 {
  return add(mul(velocity, coast), mul(all(pull), fall))
}

// @inline
function gain(pull: f32): v128 {
  return add(mul(all(pull), coast), all(DRIFT))
}
