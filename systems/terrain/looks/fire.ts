import { checkNumber, checkOptions } from '../../../ecs/errors.ts'
import { createTexture, type Texture } from '../../../render/texture.ts'
import { type ColorStop, colorRampPixels } from './color-ramp.ts'
import { tilingNoise } from './grain.ts'

/** The options of `createFire`. */
export interface FireOptions {
  /** In texels, from 4 to 1,024. Default 64. */
  width?: number
  /** Default 128. */
  height?: number
  /** A 32-bit integer. Default 0. */
  seed?: number
  /** Colours by heat, from 0, around the flames, to 1. Default: clear, red, orange, yellow and white. */
  stops?: readonly ColorStop[]
}

/** Flames on a clear ground, for a material that blends by alpha. */
export interface Fire {
  readonly texture: Texture
  /** Paints the flames as they are at a time in seconds, whatever was painted before. */
  update(time: number): void
}

const SIDE = { integer: true, min: 4, max: 1024 }
const ANY = {}
const TILE = 128
const HEATS = 256

const FLAME: readonly ColorStop[] = [
  [0, '#80100000'],
  [0.14, '#d03000b0'],
  [0.38, '#ff7a0a'],
  [0.7, '#ffc93c'],
  [1, '#fff6cf'],
]

/** An animated fire. Two sheets of noise rise through a flame's shape at different speeds, and bend and tear it. */
export function createFire(options: FireOptions = {}): Fire {
  checkOptions('createFire', options, ['width', 'height', 'seed', 'stops'])
  const width = checkNumber('createFire: "width"', options.width ?? 64, SIDE)
  const height = checkNumber('createFire: "height"', options.height ?? 128, SIDE)
  const seed = checkNumber('createFire: "seed"', options.seed ?? 0, {
    integer: true,
    min: -(2 ** 31),
    max: 2 ** 32 - 1,
  })
  const heats = { width: HEATS, height: 1, data: Float32Array.from({ length: HEATS }, (_, at) => at / (HEATS - 1)) }
  const palette = new Uint32Array(colorRampPixels(heats, { stops: options.stops ?? FLAME }).buffer)
  const noise = tilingNoise(TILE, 4, 3, seed).data
  const texels = new Uint32Array(width * height)
  const source = new Uint8Array(texels.buffer)
  const texture = createTexture({ source, width, height, colorSpace: 'srgb', wrap: 'clamp' })

  function update(time: number): void {
    checkNumber('fire.update: the time', time, ANY)
    for (let row = 0; row < height; row++) {
      const up = 1 - row / (height - 1)
      for (let column = 0; column < width; column++) {
        const across = (2 * column) / (width - 1) - 1
        const sway = sample(noise, across * 0.14, up * 0.3 - time * 0.27)
        const bent = across + sway * (0.1 + 0.45 * up)
        const tongues = sample(noise, bent * 0.36 + 0.5, up * 0.4 - time * 0.59)
        const body = 1.1 - 1.45 * up - 1.7 * bent * bent + tongues * (0.3 + 0.85 * up)
        // Cold at every edge, so that the quad never shows.
        const margin = Math.min(1, (1 - Math.abs(across)) * 5, (1 - up) * 5, up * 12)
        const heat = Math.min(Math.max(body * margin - 0.3 * (1 - margin), 0), 1)
        texels[row * width + column] = palette[(heat * (HEATS - 1)) | 0]
      }
    }
    // `texture.update` would check the unchanged format, and make garbage doing so.
    texture.version++
  }

  update(0)
  return { texture, update }
}

/** Between the four nearest values of a tile that repeats after 1. */
function sample(tile: Float32Array, u: number, v: number): number {
  const x = (u - Math.floor(u)) * TILE
  const y = (v - Math.floor(v)) * TILE
  const left = x & (TILE - 1)
  const right = (left + 1) & (TILE - 1)
  const top = (y & (TILE - 1)) * TILE
  const bottom = ((y + 1) & (TILE - 1)) * TILE
  const across = x - (x | 0)
  const upper = tile[top + left] + (tile[top + right] - tile[top + left]) * across
  const lower = tile[bottom + left] + (tile[bottom + right] - tile[bottom + left]) * across
  return upper + (lower - upper) * (y - (y | 0))
}
