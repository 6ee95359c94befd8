import type { vec3 } from 'gl-matrix'
import type { TraceImage } from '../../../render/trace/scene.ts'
import { mix } from '../curves.ts'
import { channelOf } from './images.ts'
import type { Radiance } from './procedural-sky.ts'

/** As sky/image.glsl reads a panorama, or the six faces of a cube. */
export function skyBoxRadiance(layers: readonly TraceImage[]): Radiance {
  if (layers.length === 1) {
    return (out, direction) => {
      const u = Math.atan2(direction[0], -direction[2]) / (2 * Math.PI) + 0.5
      sample(out, layers[0], u, Math.acos(direction[1]) / Math.PI)
    }
  }
  return (out, direction) => {
    // biome-ignore format: the axes read best side by side
    const x = direction[0], y = direction[1], z = -direction[2]
    const longest = Math.max(Math.abs(x), Math.abs(y), Math.abs(z))
    const half = 0.5 / longest
    if (longest === Math.abs(x)) sample(out, layers[x > 0 ? 0 : 1], 0.5 - Math.sign(x) * z * half, 0.5 - y * half)
    else if (longest === Math.abs(y)) sample(out, layers[y > 0 ? 2 : 3], 0.5 + x * half, 0.5 + Math.sign(y) * z * half)
    else sample(out, layers[z > 0 ? 4 : 5], 0.5 + Math.sign(z) * x * half, 0.5 - y * half)
  }
}

/** Filtered as the image asks, and clamped at its edges. */
function sample(out: vec3, image: TraceImage, u: number, v: number): void {
  const { width, height, isNearest } = image
  const x = placeAmong(width, u, isNearest)
  const y = placeAmong(height, v, isNearest)
  // biome-ignore format: the corners read best side by side
  const left = Math.floor(x), right = Math.ceil(x), top = Math.floor(y) * width, bottom = Math.ceil(y) * width
  for (let channel = 0; channel < 3; channel++) {
    const upper = mix(channelOf(image, top + left, channel), channelOf(image, top + right, channel), x % 1)
    const lower = mix(channelOf(image, bottom + left, channel), channelOf(image, bottom + right, channel), x % 1)
    out[channel] = mix(upper, lower, y % 1)
  }
}

function placeAmong(texels: number, share: number, isNearest: boolean): number {
  const place = Math.min(Math.max(share * texels - 0.5, 0), texels - 1)
  return isNearest ? Math.round(place) : place
}
