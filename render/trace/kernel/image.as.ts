import { CLAMP, Image, REPEAT } from './records.as'
import { mix } from './vector.as'

/** Filtered as on the GPU, but without mipmaps: the samples of a pixel do their job. */
export function readImage(image: Image, u: f32, v: f32): v128 {
  const x = u * f32(image.width) - 0.5
  const y = v * f32(image.height) - 0.5
  if (image.isNearest) {
    const column = wrap(i32(floor(x + 0.5)), image.width, image.wrapU)
    return texelAt(image, wrap(i32(floor(y + 0.5)), image.height, image.wrapV) * image.width + column)
  }
  const left = wrap(i32(floor(x)), image.width, image.wrapU)
  const right = wrap(i32(floor(x)) + 1, image.width, image.wrapU)
  const upper = wrap(i32(floor(y)), image.height, image.wrapV) * image.width
  const lower = wrap(i32(floor(y)) + 1, image.height, image.wrapV) * image.width
  const above = mix(texelAt(image, upper + left), texelAt(image, upper + right), x - floor(x))
  const below = mix(texelAt(image, lower + left), texelAt(image, lower + right), x - floor(x))
  return mix(above, below, y - floor(y))
}

// @inline
function wrap(texel: i32, size: i32, mode: u32): i32 {
  if (u32(texel) < u32(size)) return texel
  if (mode === CLAMP) return texel < 0 ? 0 : size - 1
  const period = mode === REPEAT ? size : 2 * size
  const place = ((texel % period) + period) % period
  return place < size ? place : period - 1 - place
}

// @inline
function texelAt(image: Image, index: i32): v128 {
  const decoding = image.decoding
  if (decoding === 0) return v128.load(image.texels + index * 16)
  const bytes = load<u32>(image.texels + index * 4)
  return f32x4(
    load<f32>(decoding + (bytes & 255) * 4),
    load<f32>(decoding + ((bytes >> 8) & 255) * 4),
    load<f32>(decoding + ((bytes >> 16) & 255) * 4),
    f32(bytes >> 24) / 255,
  )
}
