import { add, mix, mul, sub } from '../transform/simd.as'
import { fly, solve } from './flight.as'
import { all, between, placed, sine, turned } from './lanes.as'
import { EARLIER_MATRIX, Group, groupOf, LAST_VARIANT, MATRIX, Pool } from './layout.as'

const BOX: f32 = 0
const DISC: f32 = 1
const BALL: f32 = 2

/** For each lane, where its particle is in its own series of random numbers. */
let dice = i32x4.splat(0)

/**
 * Adds `count` particles, each as far on as its age calls for. They start a new group, and `settle` closes the gap.
 * A particle depends only on the seed, the stream and its number there, and so not on the frame in which it is born.
 */
export function spawn(pool: Pool, count: i32, seed: i32, stream: i32, firstNumber: i32): void {
  const start = (pool.count + 3) & ~3
  const key = scramble(i32x4.add(scramble(i32x4.splat(seed)), i32x4.splat(stream)))
  for (let first = 0; first < count; first += 4) {
    const group = groupOf(pool, start + first)
    const lanes = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3))
    dice = scramble(v128.xor(key, scramble(i32x4.add(lanes, i32x4.splat(firstNumber)))))
    const seconds = f32x4.pmax(all(0), sub(all(pool.oldest), mul(f32x4.convert_i32x4_s(lanes), all(pool.interval))))
    group.age = v128.and(all(1), i32x4.ge_s(lanes, i32x4.splat(count)))
    group.variant = i32x4.trunc_sat_f32x4_s(mul(random(), all(LAST_VARIANT + 1)))
    aim(pool, group)
    scatterInRegion(pool, group)
    launch(group, between(pool.minSpeed, pool.maxSpeed, random()))
    if (pool.isLocal === 0) release(pool, group, seconds)
    solve(pool.drag, seconds, pool.oldest)
    fly(pool, group, seconds)
  }
  pool.count = start + count
}

/** Makes the velocities unit vectors. Even heights are even areas of a sphere. */
function aim(pool: Pool, group: Group): void {
  const drop = mul(random(), all(pool.spread))
  const girth = f32x4.sqrt(mul(drop, sub(all(2), drop)))
  const turns = random()
  const x = sine(turns)
  const z = sine(add(turns, all(0.25)))
  const across = f32x4.div(girth, f32x4.sqrt(add(mul(x, x), mul(z, z))))
  group.velocityX = mul(x, across)
  group.velocityY = sub(all(1), drop)
  group.velocityZ = mul(z, across)
}

function scatterInRegion(pool: Pool, group: Group): void {
  let x = group.velocityX
  let y = group.velocityY
  let z = group.velocityZ
  let radius = all(1)
  if (pool.region === BOX) {
    x = sub(random(), all(0.5))
    y = sub(random(), all(0.5))
    z = sub(random(), all(0.5))
  } else if (pool.region === DISC) {
    const turns = random()
    x = sine(turns)
    z = sine(add(turns, all(0.25)))
    radius = f32x4.sqrt(f32x4.div(random(), add(mul(x, x), mul(z, z))))
  } else if (pool.region === BALL) {
    // The largest of three is distributed as the cube root of one.
    radius = f32x4.pmax(random(), f32x4.pmax(random(), random()))
  }
  group.x = mul(mul(x, radius), all(pool.extentX))
  group.y = mul(mul(y, radius), all(pool.extentY))
  group.z = mul(mul(z, radius), all(pool.extentZ))
}

function launch(group: Group, speed: v128): void {
  group.velocityX = mul(group.velocityX, speed)
  group.velocityY = mul(group.velocityY, speed)
  group.velocityZ = mul(group.velocityZ, speed)
}

/** Takes particles into the world, each by the pose that the emitter had `seconds` ago. */
function release(pool: Pool, group: Group, seconds: v128): void {
  const frequency: f32 = pool.delta > 1e-9 ? 1 / pool.delta : 0
  const ago = f32x4.pmin(all(1), mul(seconds, all(frequency)))
  const x = group.x
  const y = group.y
  const z = group.z
  const velocityX = group.velocityX
  const velocityY = group.velocityY
  const velocityZ = group.velocityZ
  for (let axis: usize = 0; axis < 3; axis++) {
    const now = changetype<usize>(pool) + MATRIX + axis * 4
    const earlier = changetype<usize>(pool) + EARLIER_MATRIX + axis * 4
    const inherited = (load<f32>(now, 48) - load<f32>(earlier, 48)) * frequency * pool.inheritance
    const own = mix(turned(now, velocityX, velocityY, velocityZ), turned(earlier, velocityX, velocityY, velocityZ), ago)
    const lanes = changetype<usize>(group) + axis * 16
    v128.store(lanes, mix(placed(now, x, y, z), placed(earlier, x, y, z), ago), offsetof<Group>('x'))
    v128.store(lanes, add(own, all(inherited)), offsetof<Group>('velocityX'))
  }
}

/** From 0 up to 1. */
// @inline
function random(): v128 {
  dice = i32x4.add(dice, i32x4.splat(0x9e3779b9))
  return mul(f32x4.convert_i32x4_s(i32x4.shr_u(scramble(dice), 8)), all(1.0 / 0x1000000))
}

/** Wellons' lowbias32 hash. */
// @inline
function scramble(value: v128): v128 {
  let bits = i32x4.mul(v128.xor(value, i32x4.shr_u(value, 16)), i32x4.splat(0x7feb352d))
  bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 15)), i32x4.splat(0x846ca68b))
  return v128.xor(bits, i32x4.shr_u(bits, 16))
}
