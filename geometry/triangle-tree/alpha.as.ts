const REPEAT: u32 = 0
const MIRROR: u32 = 2

/** Written by alpha-mask.ts. */
// @unmanaged
export class AlphaMask {
  width: u32
  height: u32
  wrapU: u32
  wrapV: u32
  /** The addresses of a byte for each texel, of u, v for each vertex, and of three vertices for each triangle. */
  texels: usize
  uvs: usize
  indices: usize
  cutoff: f32
}

/** Whether the point of `triangle` with barycentrics `u` and `v` is solid. Alpha is filtered, as on the GPU. */
export function isSolid(mask: AlphaMask, triangle: u32, u: f64, v: f64): bool {
  const corners = mask.indices + triangle * 12
  const x = interpolate(mask.uvs, corners, u, v) * mask.width - 0.5
  const y = interpolate(mask.uvs + 4, corners, u, v) * mask.height - 0.5
  const left = wrap(floor(x), mask.width, mask.wrapU)
  const right = wrap(floor(x) + 1, mask.width, mask.wrapU)
  const upper = mask.texels + wrap(floor(y), mask.height, mask.wrapV) * mask.width
  const lower = mask.texels + wrap(floor(y) + 1, mask.height, mask.wrapV) * mask.width
  const above = mix(load<u8>(upper + left), load<u8>(upper + right), x - floor(x))
  const below = mix(load<u8>(lower + left), load<u8>(lower + right), x - floor(x))
  return f32(mix(above, below, y - floor(y)) / 255) >= mask.cutoff
}

// @inline
function interpolate(values: usize, corners: usize, u: f64, v: f64): f64 {
  const a: f64 = load<f32>(values + load<u32>(corners) * 8)
  const b: f64 = load<f32>(values + load<u32>(corners, 4) * 8)
  const c: f64 = load<f32>(values + load<u32>(corners, 8) * 8)
  return a + (b - a) * u + (c - a) * v
}

function wrap(texel: f64, size: f64, mode: u32): u32 {
  if (mode === REPEAT) texel -= floor(texel / size) * size
  if (mode === MIRROR) {
    texel -= floor(texel / (2 * size)) * 2 * size
    texel = min(texel, 2 * size - 1 - texel)
  }
  return u32(max<f64>(0, min(texel, size - 1)))
}

// @inline
function mix(from: f64, to: f64, share: f64): f64 {
  return from + (to - from) * share
}
