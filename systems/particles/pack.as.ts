import { add, at, dot3, mul, scatter, sub } from '../transform/simd.as'
import { all, placed, turned, wave } from './lanes.as'
import { groupOf, MATRIX, Pool } from './layout.as'
import { LAST_KEY } from './sort.as'

/** Seven planes, as x, y, z, offset: six about the view, and one that takes depths to keys, from 0 (far) to 1 (near). */
declare const planes: usize

/**
 * Writes a pool's particles as rows of `table` from `firstTexel` on, and as entries from `list` on, with their sort
 * keys from `keys` on unless that is 0. Returns how many. It may spoil one more of each. The layouts are in
 * render/particles/rows.ts.
 */
export function pack(
  pool: Pool,
  source: u32,
  culls: bool,
  table: usize,
  firstTexel: u32,
  list: usize,
  keys: usize,
): u32 {
  const matrix = changetype<usize>(pool) + MATRIX
  const isLocal = pool.isLocal !== 0
  const isTurbulent = pool.turbulence > 0
  const isStretched = pool.stretch > 0
  const texelShift = u32(isStretched)
  const rowShift = 4 + texelShift
  const rows = table + (firstTexel << 4)
  let count: u32 = 0
  for (let first: u32 = 0, end = pool.count; first < end; first += 4) {
    const group = groupOf(pool, first)
    const age = group.age
    let x = group.x
    let y = group.y
    let z = group.z
    if (isTurbulent) {
      // Eddies shift a particle from its path without changing that, so they too are the same at any frame rate.
      const sway = mul(mul(age, sub(all(2), age)), all(pool.turbulence / 2))
      const u = mul(x, all(pool.eddiesInMetre))
      const v = mul(y, all(pool.eddiesInMetre))
      const w = mul(z, all(pool.eddiesInMetre))
      const phase = all(pool.phase)
      x = add(x, mul(sway, eddy(v, w, phase)))
      y = add(y, mul(sway, eddy(w, u, add(phase, all(0.37)))))
      z = add(z, mul(sway, eddy(u, v, add(phase, all(0.71)))))
    }
    if (isLocal) {
      const worldX = placed(matrix, x, y, z)
      const worldY = placed(matrix + 4, x, y, z)
      z = placed(matrix + 8, x, y, z)
      x = worldX
      y = worldY
    }
    let isSeen = f32x4.lt(age, all(1))
    if (culls) isSeen = v128.and(isSeen, f32x4.ge(depthInView(x, y, z), all(-pool.reach)))
    const seen = i32x4.bitmask(isSeen)
    if (seen === 0) continue

    // A lane that is not seen has the place of the next, which overwrites it.
    const a = count
    const b = a + (seen & 1)
    const c = b + ((seen >> 1) & 1)
    const d = c + ((seen >> 2) & 1)
    count = d + (seen >> 3)
    const rowA = rows + (a << rowShift)
    const rowB = rows + (b << rowShift)
    const rowC = rows + (c << rowShift)
    const rowD = rows + (d << rowShift)
    const label = v128.or(i32x4.splat(source << 16), rounded(mul(age, all(65535))))
    scatter(x, y, z, label, rowA, rowB, rowC, rowD)
    if (isStretched) {
      const alongX = isLocal ? turned(matrix, group.velocityX, group.velocityY, group.velocityZ) : group.velocityX
      const alongY = isLocal ? turned(matrix + 4, group.velocityX, group.velocityY, group.velocityZ) : group.velocityY
      const alongZ = isLocal ? turned(matrix + 8, group.velocityX, group.velocityY, group.velocityZ) : group.velocityZ
      scatter(alongX, alongY, alongZ, all(0), rowA + 16, rowB + 16, rowC + 16, rowD + 16)
    }
    const texels = i32x4.add(i32x4.splat(firstTexel), i32x4.shl(i32x4(a, b, c, d), texelShift))
    storeLanes(list, v128.or(i32x4.shl(group.variant, 21), texels), a, b, c, d)
    if (keys !== 0) storeLanes(keys, rounded(mul(heightAbove(6, x, y, z), all(f32(LAST_KEY)))), a, b, c, d)
  }
  return count
}

/** From -2 to 2. As in the Arnold-Beltrami-Childress flow, no axis depends on itself, so particles do not bunch up. */
// @inline
function eddy(u: v128, v: v128, phase: v128): v128 {
  const broad = wave(add(add(mul(u, all(0.53)), mul(v, all(0.19))), phase))
  return add(broad, wave(sub(sub(mul(v, all(0.87)), mul(u, all(0.31))), phase)))
}

// @inline
function heightAbove(plane: u32, x: v128, y: v128, z: v128): v128 {
  const address = planes + (plane << 4)
  const height = dot3(v128.load32_splat(address), v128.load32_splat(address, 4), v128.load32_splat(address, 8), x, y, z)
  return add(height, v128.load32_splat(address, 12))
}

/** The metres to the nearest side of the view, which are negative outside it. */
// @inline
function depthInView(x: v128, y: v128, z: v128): v128 {
  let least = heightAbove(0, x, y, z)
  for (let plane: u32 = 1; plane < 6; plane++) least = f32x4.pmin(least, heightAbove(plane, x, y, z))
  return least
}

/** The nearest whole number, from 0 to 2^23. A sum with 2^23 has it in its low bits, which is quicker than converting. */
// @inline
function rounded(value: v128): v128 {
  return v128.and(add(value, all(0x800000)), i32x4.splat(0x7fffff))
}

// @inline
function storeLanes(column: usize, lanes: v128, a: u32, b: u32, c: u32, d: u32): void {
  v128.store32_lane(at(column, a), lanes, 0)
  v128.store32_lane(at(column, b), lanes, 1)
  v128.store32_lane(at(column, c), lanes, 2)
  v128.store32_lane(at(column, d), lanes, 3)
}
