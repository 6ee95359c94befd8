import { all, lerp, minus, plus, smooth, squaredLength, times } from './lanes.as'
import { keyOf, PART_RANGE, STEP_X, STEP_Y, STEP_Z, slopeAt, stepped } from './lattice.as'

// Qualities, as in modules.ts.
const FAST: i32 = 0
const STANDARD: i32 = 1

/** These give one octave a deviation of about 0.39, which is libnoise's. */
const PERLIN_SCALE: f32 = 2.16 / PART_RANGE
const SIMPLEX_SCALE: f32 = 108 / PART_RANGE

/** One octave of gradient noise (Perlin, 1985): the slopes of a cell's eight corners, blended. */
// @inline
export function perlinAt(x: v128, y: v128, z: v128, seed: v128, quality: i32): v128 {
  const cellX = f32x4.floor(x)
  const cellY = f32x4.floor(y)
  const cellZ = f32x4.floor(z)
  const key = keyOf(cellX, cellY, cellZ, seed)
  const inX = minus(x, cellX)
  const inY = minus(y, cellY)
  const inZ = minus(z, cellZ)
  const shareX = eased(inX, quality)
  const shareY = eased(inY, quality)
  const near = faceAt(key, inX, inY, inZ, shareX, shareY)
  const far = faceAt(stepped(key, STEP_Z), inX, inY, minus(inZ, all(1)), shareX, shareY)
  return times(lerp(near, far, eased(inZ, quality)), all(PERLIN_SCALE))
}

// @inline
function faceAt(key: v128, x: v128, y: v128, z: v128, shareX: v128, shareY: v128): v128 {
  return lerp(edgeAt(key, x, y, z, shareX), edgeAt(stepped(key, STEP_Y), x, minus(y, all(1)), z, shareX), shareY)
}

// @inline
function edgeAt(key: v128, x: v128, y: v128, z: v128, shareX: v128): v128 {
  return lerp(slopeAt(key, x, y, z), slopeAt(stepped(key, STEP_X), minus(x, all(1)), y, z), shareX)
}

// @inline
function eased(t: v128, quality: i32): v128 {
  if (quality === FAST) return t
  if (quality === STANDARD) return smooth(t)
  return times(times(times(t, t), t), plus(times(t, minus(times(t, all(6)), all(15))), all(10)))
}

/** One octave of simplex noise (Perlin, 2001): the slopes of a tetrahedron's four corners, each fading with distance. */
// @inline
export function simplexAt(x: v128, y: v128, z: v128, seed: v128): v128 {
  const skew = times(plus(plus(x, y), z), all(1.0 / 3))
  const cellX = f32x4.floor(plus(x, skew))
  const cellY = f32x4.floor(plus(y, skew))
  const cellZ = f32x4.floor(plus(z, skew))
  const key = keyOf(cellX, cellY, cellZ, seed)
  const unskew = times(plus(plus(cellX, cellY), cellZ), all(1.0 / 6))
  const inX = plus(minus(x, cellX), unskew)
  const inY = plus(minus(y, cellY), unskew)
  const inZ = plus(minus(z, cellZ), unskew)

  // The way from the cell's first corner to its last takes the axes from the largest offset to the smallest.
  const xOverY = f32x4.ge(inX, inY)
  const yOverZ = f32x4.ge(inY, inZ)
  const xOverZ = f32x4.ge(inX, inZ)
  const none = i32x4.splat(0)
  const every = i32x4.splat(-1)
  // biome-ignore format: a corner to a line
  const sum = plus(
    plus(
      cornerAt(key, inX, inY, inZ, 0, none, none, none),
      cornerAt(key, inX, inY, inZ, 1, v128.and(xOverY, xOverZ), v128.andnot(yOverZ, xOverY), v128.not(v128.or(xOverZ, yOverZ))),
    ),
    plus(
      cornerAt(key, inX, inY, inZ, 2, v128.or(xOverY, xOverZ), v128.or(yOverZ, v128.not(xOverY)), v128.not(v128.and(xOverZ, yOverZ))),
      cornerAt(key, inX, inY, inZ, 3, every, every, every),
    ),
  )
  return times(sum, all(SIMPLEX_SCALE))
}

/** The corner that is `steps` along the way. The masks tell along which axes those went. */
// @inline
function cornerAt(key: v128, x: v128, y: v128, z: v128, steps: f32, alongX: v128, alongY: v128, alongZ: v128): v128 {
  const unskew = all(steps / 6)
  const offsetX = plus(minus(x, v128.and(alongX, all(1))), unskew)
  const offsetY = plus(minus(y, v128.and(alongY, all(1))), unskew)
  const offsetZ = plus(minus(z, v128.and(alongZ, all(1))), unskew)
  const stepXY = i32x4.add(v128.and(alongX, i32x4.splat(STEP_X)), v128.and(alongY, i32x4.splat(STEP_Y)))
  const corner = i32x4.add(i32x4.add(key, stepXY), v128.and(alongZ, i32x4.splat(STEP_Z)))
  const fade = f32x4.pmax(minus(all(0.5), squaredLength(offsetX, offsetY, offsetZ)), all(0))
  const squared = times(fade, fade)
  return times(times(squared, squared), slopeAt(corner, offsetX, offsetY, offsetZ))
}
