import { createRandom, createTexture, type Texture } from 'colonnade'

/** The frames along each side of a flip-book. */
export const BOOK_SIDE = 4
const FRAME_PIXELS = 64
const LATTICE = 32

/** Brightness and alpha at a point from -1 to 1, with +y up, and a time from 0 to 1. */
type Painter = (x: number, y: number, time: number) => readonly [brightness: number, alpha: number]

/** A tongue of flame that writhes, and at last tears apart. */
export function flameBook(): Texture {
  const noise = createNoise(1)
  return paintBook((x, y, time) => {
    const height = (y + 1) / 2
    const bent = x + (noise(x * 1.5 + 9, y * 1.8 - time * 3) - 0.5) * 1.3 * height
    const body = 1 - Math.hypot(bent / (0.72 - 0.5 * height), (y + 0.2) / (y > -0.2 ? 1.15 : 0.7))
    const heat = body - noise(x * 4, y * 2.5 - time * 4) * (0.25 + 0.5 * time)
    return [0.55 + 0.45 * ramp(0, 0.5, heat), ramp(0, 0.3, heat)]
  })
}

/** A billow that rolls and thins out, lit from below. */
export function smokeBook(): Texture {
  const noise = createNoise(2)
  return paintBook((x, y, time) => {
    const billow = (rise: number) => noise(x * (2.6 - time) + 5, (y + rise) * (2.6 - time) - time * 1.2)
    const density = 1 - Math.hypot(x, y) - billow(0) * (0.7 + 0.2 * time) + 0.15
    return [0.8 + (billow(0) - billow(-0.2)) * -0.7, ramp(0, 0.65, density)]
  })
}

function paintBook(paint: Painter): Texture {
  const side = BOOK_SIDE * FRAME_PIXELS
  const source = new Uint8ClampedArray(side * side * 4)
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const frame = Math.floor(row / FRAME_PIXELS) * BOOK_SIDE + Math.floor(column / FRAME_PIXELS)
      const [x, down] = [column, row].map((pixel) => (((pixel % FRAME_PIXELS) + 0.5) / FRAME_PIXELS) * 2 - 1)
      const [brightness, alpha] = paint(x, -down, frame / (BOOK_SIDE ** 2 - 1))
      const start = (row * side + column) * 4
      source.fill(brightness * 255, start, start + 3)
      // A clear border keeps frames from bleeding into each other.
      source[start + 3] = alpha * ramp(0.97, 0.8, Math.max(Math.abs(x), Math.abs(down))) * 255
    }
  }
  return createTexture({ source, width: side, height: side, wrap: 'clamp', anisotropy: 1 })
}

/** Three octaves of value noise, from 0 to 1. */
export function createNoise(seed: number): (x: number, y: number) => number {
  const random = createRandom(seed)
  const values = Array.from({ length: LATTICE ** 2 }, () => random.next())
  const at = (column: number, row: number) => values[(row & (LATTICE - 1)) * LATTICE + (column & (LATTICE - 1))]
  function octave(x: number, y: number): number {
    const [column, row] = [Math.floor(x), Math.floor(y)]
    const across = ramp(0, 1, x - column)
    const [low, high] = [row, row + 1].map((line) => at(column, line) * (1 - across) + at(column + 1, line) * across)
    return low + (high - low) * ramp(0, 1, y - row)
  }
  return (x, y) => (4 * octave(x, y) + 2 * octave(x * 2.1, y * 2.1) + octave(x * 4.3, y * 4.3)) / 7
}

export function ramp(from: number, to: number, value: number): number {
  const share = Math.min(1, Math.max(0, (value - from) / (to - from)))
  return share * share * (3 - 2 * share)
}
