import { add, at, mul } from '../transform/simd.as'
import { lerp, normalize, slerp } from './quaternion.as'

/**
 * A channel, 24 bytes. Each value is padded to `width` whole vectors, and a cubic key is three values.
 *
 *   0 interpolation, +4 for a rotation   4 key count   8 address of the times
 *   12 address of the values             16 width      20 where it goes in a pose, in bytes
 */
const CHANNEL: usize = 24
const STEP: u32 = 0
const CUBIC: u32 = 2
const ROTATION: u32 = 4

/** Writes what `count` channels hold at `time` into `pose`, and leaves the rest of that alone. */
export function sample(channels: usize, count: u32, time: f32, pose: usize): void {
  // Exporters give most of a clip's channels the same times, so one search serves many.
  let searched: usize = 0
  let key: u32 = 0
  let span: f32 = 0
  let share: f32 = 0
  for (let channel = channels; channel < channels + count * CHANNEL; channel += CHANNEL) {
    const times = load<usize>(channel, 8)
    if (times !== searched) {
      const last = load<u32>(channel, 4) - 1
      searched = times
      key = lastKeyBy(times, last, time)
      const start = load<f32>(at(times, key))
      span = key < last ? load<f32>(at(times, key + 1)) - start : 0
      share = span > 0 ? max<f32>(time - start, 0) / span : 0
    }
    const kind = load<u32>(channel)
    const size = load<usize>(channel, 16) << 4
    const out = pose + load<usize>(channel, 20)
    if ((kind & 3) === CUBIC) cubic(load<usize>(channel, 12) + key * 3 * size, size, share, span, kind, out)
    else linear(load<usize>(channel, 12) + key * size, size, (kind & 3) === STEP ? 0 : share, kind, out)
  }
}

/** The last key that is not after `time`, or the first. */
// @inline
function lastKeyBy(times: usize, last: u32, time: f32): u32 {
  let low: u32 = 0
  let high = last
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (load<f32>(at(times, middle)) <= time) low = middle
    else high = middle - 1
  }
  return low
}

// @inline
function linear(value: usize, size: usize, share: f32, kind: u32, out: usize): void {
  const next = share > 0 ? value + size : value
  if (kind & ROTATION) {
    v128.store(out, slerp(v128.load(value), v128.load(next), share))
    return
  }
  for (let part: usize = 0; part < size; part += 16) {
    v128.store(out + part, lerp(v128.load(value + part), v128.load(next + part), share))
  }
}

/** Hermite's curve. `key` is at an in-tangent, which a value and an out-tangent follow. */
function cubic(key: usize, size: usize, t: f32, span: f32, kind: u32, out: usize): void {
  const next = t > 0 ? key + 3 * size : key
  const arrived = t * t * (3 - 2 * t)
  const leaving = f32x4.splat(span * t * (1 - t) * (1 - t))
  const arriving = f32x4.splat(span * t * t * (t - 1))
  for (let part: usize = 0; part < size; part += 16) {
    const tangents = add(mul(v128.load(key + 2 * size + part), leaving), mul(v128.load(next + part), arriving))
    const value = add(lerp(v128.load(key + size + part), v128.load(next + size + part), arrived), tangents)
    v128.store(out + part, kind & ROTATION ? normalize(value) : value)
  }
}
