import { createTexture, type Sky, skyBox } from 'colonnade'

const WIDTH = 1024
const HEIGHT = 512

/** Each has a middle and a half size, as azimuth from -Z and elevation in radians, and its light. */
const SOFTBOXES = [
  { at: [-2.35, 0.6], half: [0.36, 0.24], light: [13, 12, 10.5] },
  { at: [2.0, 0.2], half: [0.1, 0.45], light: [3.6, 4.8, 7] },
  { at: [0.9, 1.0], half: [0.7, 0.09], light: [8, 8, 8] },
]

/** A photographer's studio as a panorama of floats, so that its lamps can be far brighter than white. */
export function studio(): Sky {
  const texels = new Float32Array(WIDTH * HEIGHT * 4)
  for (let row = 0; row < HEIGHT; row++) {
    const elevation = (0.5 - (row + 0.5) / HEIGHT) * Math.PI
    const wall = 0.1 + 0.16 * softEdge(elevation, 0.03) + 0.14 * Math.cos(elevation) ** 8
    for (let column = 0; column < WIDTH; column++) {
      const azimuth = ((column + 0.5) / WIDTH - 0.5) * 2 * Math.PI
      const start = (row * WIDTH + column) * 4
      texels.set([wall * 0.9, wall * 0.97, wall * 1.12, 1], start)
      for (const { at, half, light } of SOFTBOXES) {
        const inside = Math.min(half[0] - Math.abs(azimuth - at[0]), half[1] - Math.abs(elevation - at[1]))
        for (let channel = 0; channel < 3; channel++) texels[start + channel] += light[channel] * softEdge(inside, 0.02)
      }
    }
  }
  return skyBox(createTexture({ source: texels, width: WIDTH, height: HEIGHT }))
}

function softEdge(inside: number, width: number): number {
  return Math.min(Math.max(inside / width + 0.5, 0), 1)
}
