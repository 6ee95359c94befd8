import { scale } from './vector.as'

// Burley, "Practical Hash-based Owen Scrambling", 2020. Each draw is a point of the four-dimensional Sobol sequence,
// with its own shuffle of the samples and its own scramble. Scrambling works on numbers whose bits are reversed.

/** Written by sobol.ts. */
declare const sobolTableAt: usize

/** The greatest float below 1. */
export const ALMOST_ONE: f32 = 1.0 - 1.0 / 16777216

let pixelSeed: u32 = 0
let reversedSample: u32 = 0
let drawNumber: u32 = 0

export function startSample(seed: u32, x: u32, y: u32, sample: u32): void {
  pixelSeed = hash(hash(hash(seed) + x) + y)
  reversedSample = i32x4.extract_lane(reverseBits(i32x4.splat(sample)), 0)
  drawNumber = 0
}

/** Skips to a later run of draws, so that a pixel's samples stay in step when some have drawn more than others. */
// @inline
export function startStage(stage: u32): void {
  drawNumber = stage << 16
}

/** Four numbers from 0 to below 1. The first two are the best spread. */
export function draw(): v128 {
  const seed = hash(pixelSeed + ++drawNumber * 0x9e3779b9)
  const index = shuffle(reversedSample, seed)
  const low = v128.xor(sobolTerm(0, index), sobolTerm(1, index))
  const high = v128.xor(sobolTerm(2, index), sobolTerm(3, index))
  let seeds = i32x4.mul(i32x4.splat(seed), i32x4(0x2c1b3c6d, 0x297a2d39, 0x7feb352d, 0x1b873593))
  seeds = v128.xor(seeds, i32x4.shr_u(seeds, 15))
  const bits = reverseBits(scramble(v128.xor(low, high), seeds))
  return scale(f32x4.convert_i32x4_s(i32x4.shr_u(bits, 8)), 1.0 / 16777216)
}

// @inline
function sobolTerm(byte: u32, index: u32): v128 {
  return v128.load(sobolTableAt + (byte * 256 + ((index >> (byte * 8)) & 255)) * 16)
}

// @inline
function hash(value: u32): u32 {
  value = (value ^ (value >> 16)) * 0x7feb352d
  value = (value ^ (value >> 15)) * 0x846ca68b
  return value ^ (value >> 16)
}

/** A permutation in which each bit depends only on those below it. */
// @inline
function shuffle(bits: u32, seed: u32): u32 {
  bits ^= bits * 0x3d20adea
  bits = (bits + seed) * ((seed >> 16) | 1)
  bits ^= bits * 0x05526c56
  return bits ^ (bits * 0x53a22864)
}

/** `shuffle` in each lane. */
// @inline
function scramble(bits: v128, seeds: v128): v128 {
  bits = v128.xor(bits, i32x4.mul(bits, i32x4.splat(0x3d20adea)))
  bits = i32x4.mul(i32x4.add(bits, seeds), v128.or(i32x4.shr_u(seeds, 16), i32x4.splat(1)))
  bits = v128.xor(bits, i32x4.mul(bits, i32x4.splat(0x05526c56)))
  return v128.xor(bits, i32x4.mul(bits, i32x4.splat(0x53a22864)))
}

// @inline
function reverseBits(words: v128): v128 {
  const nibbles = i8x16(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15)
  const low = i8x16.swizzle(nibbles, v128.and(words, i8x16.splat(15)))
  const high = i8x16.swizzle(nibbles, v128.and(i32x4.shr_u(words, 4), i8x16.splat(15)))
  const bytes = v128.or(i32x4.shl(low, 4), high)
  return i8x16.shuffle(bytes, bytes, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12)
}

/** The entry that a random number falls in. A distribution of `count` entries is `count + 1` sums, from 0 to 1. */
export function pickEntry(distribution: usize, count: u32, random: f32): u32 {
  let entry: u32 = 0
  while (count > 1) {
    const half = count >> 1
    entry += select<u32>(half, 0, load<f32>(distribution + (entry + half) * 4) <= random)
    count -= half
  }
  return entry
}

// @inline
export function chanceOfEntry(distribution: usize, entry: u32): f32 {
  return load<f32>(distribution + entry * 4, 4) - load<f32>(distribution + entry * 4)
}

/** How far into its entry a random number fell, which is a random number again. */
// @inline
export function placeInEntry(distribution: usize, entry: u32, random: f32): f32 {
  return (random - load<f32>(distribution + entry * 4)) / chanceOfEntry(distribution, entry)
}
