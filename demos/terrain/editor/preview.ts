import { colorRampPixels, type Noise, type Span } from 'colonnade/noise'
import { MAP_COLORS, VIEWPOINT } from '../land.ts'
import { html } from './dom.ts'

const WIDTH = 208
const HEIGHT = 88
const METRES_PER_PIXEL = 80

/** A map of the land around the starting viewpoint. `paint` throws, and keeps the old map, if a height is not finite. */
export function createPreview(): { canvas: HTMLCanvasElement; paint(noise: Noise): void } {
  const size = { width: WIDTH, height: HEIGHT }
  const canvas = html('canvas', { ...size, role: 'img', ariaLabel: 'Map of the land' })
  const data = new Float32Array(WIDTH * HEIGHT)
  const [x, , z] = VIEWPOINT.position
  return {
    canvas,
    paint(noise) {
      noise.fillPlane(data, { ...size, x: spanAround(x, WIDTH), z: spanAround(z, HEIGHT) })
      const pixels = colorRampPixels({ ...size, data }, { stops: MAP_COLORS, shading: 0.8, spacing: METRES_PER_PIXEL })
      canvas.getContext('2d')?.putImageData(new ImageData(pixels, WIDTH), 0, 0)
    },
  }
}

function spanAround(middle: number, pixels: number): Span {
  const reach = (pixels * METRES_PER_PIXEL) / 2
  return [middle - reach, middle + reach]
}
