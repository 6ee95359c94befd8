import { vec3 } from 'gl-matrix'
import { type ColorInput, toColor, toSrgb } from '../../../ecs/color.ts'
import { ColonnadeError, checkNumber, checkOptions, show } from '../../../ecs/errors.ts'
import { checkNumbers } from '../../../geometry/checks.ts'
import { checkHeightMap, type HeightMap } from '../../../noise/height-map.ts'
import { createTexture, type Texture } from '../../../render/texture.ts'
import { checkSlopeOptions, forEachSlope, type SlopeOptions } from './slopes.ts'

/** The colour that a height has. */
export type ColorStop = readonly [height: number, color: ColorInput]

/** The options of `colorRampTexture` and `colorRampPixels`. */
export interface ColorRampOptions extends SlopeOptions {
  /** From 1 to 256, in any order. Two at one height make a sharp edge. */
  stops: readonly ColorStop[]
  /** How much hills are shaded, from 0 to 1. Level ground keeps its colour. Default 0. */
  shading?: number
  /** Towards the light that shades them. Default `[-1, 1, -1]`: from the top left. */
  light?: ArrayLike<number>
}

const MOST_STOPS = 256

/** A height map in colours, which are blended between stops in linear light. */
export function colorRampTexture(map: HeightMap, options: ColorRampOptions): Texture {
  const source = colorRampPixels(map, options)
  const wrap = options.wrap ? 'repeat' : 'clamp'
  return createTexture({ source, width: map.width, height: map.height, colorSpace: 'srgb', wrap })
}

/** The sRGB bytes of `colorRampTexture`, for an `ImageData` or `texture.update`. */
export function colorRampPixels(map: HeightMap, options: ColorRampOptions): Uint8ClampedArray<ArrayBuffer> {
  checkHeightMap('A colour ramp', map)
  checkOptions('A colour ramp', options, ['stops', 'shading', 'light', 'spacing', 'wrap'])
  const { spacing, wrap } = checkSlopeOptions('A colour ramp', options)
  const stops = sortedStops(options.stops)
  const shading = checkNumber('A colour ramp: "shading"', options.shading ?? 0, { min: 0, max: 1 })
  const light = checkNumbers('A colour ramp: "light"', options.light ?? [-1, 1, -1], [3], '[x, y, z]')
  checkNumber('A colour ramp: the y of "light"', light[1], { above: 0 })

  const pixels = new Uint8ClampedArray(map.data.length * 4)
  const normal = [0, 1, 0]
  forEachSlope(map, spacing, wrap, (index, alongX, alongZ) => {
    vec3.normalize(normal, vec3.set(normal, -alongX, 1, -alongZ))
    const brightness = 1 + shading * (Math.max(vec3.dot(normal, light), 0) / light[1] - 1)

    const height = map.data[index]
    let next = 0
    while (next < stops.length && stops[next].height <= height) next++
    const from = stops[Math.max(next - 1, 0)]
    const to = stops[Math.min(next, stops.length - 1)]
    const share = from === to ? 0 : (height - from.height) / (to.height - from.height)
    for (let channel = 0; channel < 4; channel++) {
      const value = from.color[channel] + (to.color[channel] - from.color[channel]) * share
      pixels[index * 4 + channel] = 255 * (channel < 3 ? toSrgb(value * brightness) : value)
    }
  })
  return pixels
}

function sortedStops(stops: readonly ColorStop[]) {
  if (!Array.isArray(stops) || stops.length < 1 || stops.length > MOST_STOPS) {
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `A colour ramp: "stops" must be a list of 1 to ${MOST_STOPS} [height, colour]; got ${show(stops)}.`,
    )
  }
  return Array.from(stops, (stop, index) => ({
    height: checkNumber(`A colour ramp: the height, stops[${index}][0],`, stop?.[0]),
    color: toColor(stop[1], `A colour ramp: stops[${index}][1]`),
  })).sort((a, b) => a.height - b.height)
}
