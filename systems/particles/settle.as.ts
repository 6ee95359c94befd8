import { greatestLane, leastLane } from '../../geometry/lanes.as'
import { add, dot3, mul, sub } from '../transform/simd.as'
import { all } from './lanes.as'
import { GROUP_BYTES, Group, groupOf, MATRIX, Pool } from './layout.as'

/** Ends a pool's frame: fills the places of the dead from its end, and measures those that are left. */
export function settle(pool: Pool): void {
  let minX = all(Infinity)
  let minY = minX
  let minZ = minX
  let maxX = all(-Infinity)
  let maxY = maxX
  let maxZ = maxX
  let fastest = all(0)
  const isStretched = pool.stretch > 0
  for (let first: u32 = 0; first < pool.count; first += 4) {
    const group = groupOf(pool, first)
    if (v128.any_true(deadIn(group))) refill(pool, first)
    // With all its bits set a lane is not a number, which `pmin` and `pmax` pass over.
    const dead = deadIn(group)
    const x = v128.or(group.x, dead)
    const y = v128.or(group.y, dead)
    const z = v128.or(group.z, dead)
    minX = f32x4.pmin(minX, x)
    minY = f32x4.pmin(minY, y)
    minZ = f32x4.pmin(minZ, z)
    maxX = f32x4.pmax(maxX, x)
    maxY = f32x4.pmax(maxY, y)
    maxZ = f32x4.pmax(maxZ, z)
    if (isStretched) fastest = f32x4.pmax(fastest, v128.or(squaredSpeeds(group), dead))
  }
  const low = sub(f32x4(leastLane(minX), leastLane(minY), leastLane(minZ), 0), all(pool.turbulence))
  const high = add(f32x4(greatestLane(maxX), greatestLane(maxY), greatestLane(maxZ), 0), all(pool.turbulence))
  enclose(pool, low, high, sqrt(greatestLane(fastest)))
}

function refill(pool: Pool, first: u32): void {
  for (let particle = first; particle < min(first + 4, pool.count); ) {
    const place = laneOf(pool, particle)
    if (load<f32>(place, offsetof<Group>('age')) < 1) {
      particle++
      continue
    }
    const last = laneOf(pool, --pool.count)
    for (let field: usize = 0; field < GROUP_BYTES; field += 16) store<u32>(place + field, load<u32>(last + field))
    store<f32>(last, 1, offsetof<Group>('age'))
  }
}

/** Writes the box in the world that holds the sprites of particles from `low` to `high`. */
function enclose(pool: Pool, low: v128, high: v128, speed: f32): void {
  const matrix = changetype<usize>(pool) + MATRIX
  pool.scale = sqrt(max(squaredLength(matrix), max(squaredLength(matrix + 16), squaredLength(matrix + 32))))
  pool.reach = pool.radius * pool.scale + (pool.stretch / 2) * speed * (pool.isLocal === 0 ? 1 : pool.scale)
  let from = low
  let to = high
  if (pool.isLocal !== 0) {
    const xLow = mul(v128.load(matrix), all(f32x4.extract_lane(low, 0)))
    const yLow = mul(v128.load(matrix, 16), all(f32x4.extract_lane(low, 1)))
    const zLow = mul(v128.load(matrix, 32), all(f32x4.extract_lane(low, 2)))
    const xHigh = mul(v128.load(matrix), all(f32x4.extract_lane(high, 0)))
    const yHigh = mul(v128.load(matrix, 16), all(f32x4.extract_lane(high, 1)))
    const zHigh = mul(v128.load(matrix, 32), all(f32x4.extract_lane(high, 2)))
    const origin = v128.load(matrix, 48)
    from = add(add(add(f32x4.pmin(xLow, xHigh), f32x4.pmin(yLow, yHigh)), f32x4.pmin(zLow, zHigh)), origin)
    to = add(add(add(f32x4.pmax(xLow, xHigh), f32x4.pmax(yLow, yHigh)), f32x4.pmax(zLow, zHigh)), origin)
  }
  pool.minX = f32x4.extract_lane(from, 0) - pool.reach
  pool.minY = f32x4.extract_lane(from, 1) - pool.reach
  pool.minZ = f32x4.extract_lane(from, 2) - pool.reach
  pool.maxX = f32x4.extract_lane(to, 0) + pool.reach
  pool.maxY = f32x4.extract_lane(to, 1) + pool.reach
  pool.maxZ = f32x4.extract_lane(to, 2) + pool.reach
}

// @inline
function laneOf(pool: Pool, particle: u32): usize {
  return changetype<usize>(groupOf(pool, particle)) + (particle & 3) * 4
}

// @inline
function deadIn(group: Group): v128 {
  return f32x4.ge(group.age, all(1))
}

// @inline
function squaredSpeeds(group: Group): v128 {
  return dot3(group.velocityX, group.velocityY, group.velocityZ, group.velocityX, group.velocityY, group.velocityZ)
}

// @inline
function squaredLength(axis: usize): f32 {
  const squares = mul(v128.load(axis), v128.load(axis))
  return f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1) + f32x4.extract_lane(squares, 2)
}
