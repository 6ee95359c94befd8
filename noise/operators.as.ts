import { all, lerp, minus, plus, saturate, smooth, times } from './lanes.as'

export function constant(bytes: usize, out: usize, value: f32): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(out + at, all(value))
}

export function scaleBias(bytes: usize, out: usize, source: usize, scale: f32, bias: f32): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(out + at, plus(times(v128.load(source + at), all(scale)), all(bias)))
  }
}

export function absolute(bytes: usize, out: usize, source: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(out + at, f32x4.abs(v128.load(source + at)))
}

export function sum(bytes: usize, out: usize, a: usize, b: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(out + at, plus(v128.load(a + at), v128.load(b + at)))
}

export function product(bytes: usize, out: usize, a: usize, b: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(out + at, times(v128.load(a + at), v128.load(b + at)))
}

export function lesser(bytes: usize, out: usize, a: usize, b: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(out + at, f32x4.min(v128.load(a + at), v128.load(b + at)))
}

export function greater(bytes: usize, out: usize, a: usize, b: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(out + at, f32x4.max(v128.load(a + at), v128.load(b + at)))
}

/** At a share of exactly 0 or 1, the other side has no say, even if it is not a number. */
export function mix(bytes: usize, out: usize, a: usize, b: usize, shares: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const from = v128.load(a + at)
    const to = v128.load(b + at)
    const share = v128.load(shares + at)
    const unlessFirst = v128.bitselect(to, lerp(from, to, share), f32x4.eq(share, all(1)))
    v128.store(out + at, v128.bitselect(from, unlessFirst, f32x4.eq(share, all(0))))
  }
}

/** 1 from `lower` to `upper` and 0 outside, eased over `falloff` to either side of each. */
export function within(bytes: usize, out: usize, source: usize, lower: f32, upper: f32, falloff: f32): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const value = v128.load(source + at)
    const depth = f32x4.pmin(minus(value, all(lower)), minus(all(upper), value))
    const share =
      falloff > 0
        ? smooth(saturate(plus(f32x4.div(depth, all(2 * falloff)), all(0.5))))
        : v128.and(f32x4.ge(depth, all(0)), all(1))
    v128.store(out + at, share)
  }
}

/**
 * A function in cubic pieces, which ascend, and are six floats each. A piece holds from its start on, and the first
 * below that too. Its t runs from 0 to 1, and stays there.
 *
 *   | start | 1 / width | the factors of t³, t², t and 1 |
 */
export function piecewise(bytes: usize, out: usize, source: usize, pieces: usize, count: u32): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const value = v128.load(source + at)
    let result = pieceAt(pieces, value)
    for (let piece = pieces + 24; piece < pieces + count * 24; piece += 24) {
      const isReached = f32x4.ge(value, v128.load32_splat(piece))
      if (!v128.any_true(isReached)) break
      result = v128.bitselect(pieceAt(piece, value), result, isReached)
    }
    v128.store(out + at, result)
  }
}

// @inline
function pieceAt(piece: usize, value: v128): v128 {
  const t = saturate(times(minus(value, v128.load32_splat(piece)), v128.load32_splat(piece, 4)))
  let result = v128.load32_splat(piece, 8)
  for (let factor = piece + 12; factor < piece + 24; factor += 4) {
    result = plus(times(result, t), v128.load32_splat(factor))
  }
  return result
}
