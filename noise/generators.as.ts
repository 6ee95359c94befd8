import { perlinAt, simplexAt } from './gradient.as'
import { all, minus, plus, saturate, squaredLength, times } from './lanes.as'
import { hashOf, keyOf, PART_RANGE, partOf, STEP_X, STEP_Y, STEP_Z, seedTerm, stepped } from './lattice.as'

// Kinds of fractal, as in modules.ts.
const BILLOW: i32 = 1
const RIDGED: i32 = 2
const SIMPLEX: i32 = 3

/** A sum of octaves. The ridged kind is Musgrave's (1994), in which each octave's ridges decide how much the next shows. */
// biome-ignore format: the parameters read best in their groups
export function fractal(
  bytes: usize, out: usize, xs: usize, ys: usize, zs: usize,
  kind: i32, frequency: f32, lacunarity: f32, persistence: f32, octaves: i32, seed: i32, quality: i32,
): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    let sum = all(0)
    let weight = all(1)
    let scale = frequency
    let amplitude: f32 = 1
    for (let octave = 0; octave < octaves; octave++, scale *= lacunarity, amplitude *= persistence) {
      const x = times(v128.load(xs + at), all(scale))
      const y = times(v128.load(ys + at), all(scale))
      const z = times(v128.load(zs + at), all(scale))
      const term = seedTerm(seed, octave)
      let signal = kind === SIMPLEX ? simplexAt(x, y, z, term) : perlinAt(x, y, z, term, quality)
      if (kind === BILLOW) {
        signal = minus(times(f32x4.abs(signal), all(2)), all(1))
      } else if (kind === RIDGED) {
        const ridge = minus(all(1), f32x4.abs(signal))
        signal = times(times(ridge, ridge), weight)
        weight = saturate(plus(signal, signal))
      }
      sum = plus(sum, times(signal, all(amplitude)))
    }
    v128.store(out + at, sum)
  }
}

/** Each unit cell holds one random point. Writes a random value for the nearest, plus its distance if that is weighed. */
// biome-ignore format: the parameters read best in their groups
export function voronoi(
  bytes: usize, out: usize, xs: usize, ys: usize, zs: usize,
  valueWeight: f32, distanceWeight: f32, seed: i32,
): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const x = v128.load(xs + at)
    const y = v128.load(ys + at)
    const z = v128.load(zs + at)
    // Four cells along each axis, of which the sample is in the middle. With three, the nearest is now and then missed.
    const firstX = f32x4.floor(minus(x, all(1.5)))
    const firstY = f32x4.floor(minus(y, all(1.5)))
    const firstZ = f32x4.floor(minus(z, all(1.5)))
    const firstKey = keyOf(firstX, firstY, firstZ, seedTerm(seed, 0))
    let least = all(Infinity)
    let nearest = firstKey
    for (let cell = 0; cell < 64; cell++) {
      const key = stepped(firstKey, (cell & 3) * STEP_X + ((cell >> 2) & 3) * STEP_Y + (cell >> 4) * STEP_Z)
      const hash = hashOf(key)
      const squared = squaredLength(
        offsetTo(hash, 0, cell & 3, minus(x, firstX)),
        offsetTo(hash, 1, (cell >> 2) & 3, minus(y, firstY)),
        offsetTo(hash, 2, cell >> 4, minus(z, firstZ)),
      )
      nearest = v128.bitselect(key, nearest, f32x4.lt(squared, least))
      least = f32x4.pmin(least, squared)
    }
    const value = times(partOf(hashOf(hashOf(nearest)), 0), all(valueWeight / PART_RANGE))
    const distance = minus(f32x4.sqrt(times(least, all(3))), all(1))
    v128.store(out + at, plus(value, times(distance, all(distanceWeight))))
  }
}

// @inline
function offsetTo(hash: v128, axis: i32, cell: i32, sample: v128): v128 {
  return minus(plus(times(partOf(hash, axis), all(0.5 / PART_RANGE)), all(f32(cell) + 0.5)), sample)
}

export function checkerboard(bytes: usize, out: usize, xs: usize, ys: usize, zs: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const parity = v128.xor(v128.xor(cellOf(xs + at), cellOf(ys + at)), cellOf(zs + at))
    v128.store(out + at, v128.or(all(1), i32x4.shl(parity, 31)))
  }
}

// @inline
function cellOf(coordinates: usize): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.floor(v128.load(coordinates)))
}

/** 1 at each whole multiple of 1 / `frequency` from the origin, falling evenly to -1 halfway between. */
export function shells(bytes: usize, out: usize, xs: usize, ys: usize, zs: usize, frequency: f32): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const squared = squaredLength(v128.load(xs + at), v128.load(ys + at), v128.load(zs + at))
    const distance = times(f32x4.sqrt(squared), all(frequency))
    v128.store(out + at, minus(all(1), times(f32x4.abs(minus(distance, f32x4.nearest(distance))), all(4))))
  }
}
