import { type ReadonlyMat3, vec3 } from 'gl-matrix'
import { toSrgb } from '../../ecs/color.ts'
import { ColonnadeError, checkChoice, checkNumber, show } from '../../ecs/errors.ts'
import { TONE_MAPPINGS } from '../../render/frame.ts'
import { mix, saturate } from './curves.ts'
import type { TracedImage } from './trace-image.ts'

// The curves follow library/display.glsl, which explains them. Each changes `light` in place.

const INTO_ACES: ReadonlyMat3 = [0.5972, 0.076, 0.0284, 0.3546, 0.9083, 0.1338, 0.0482, 0.0157, 0.8378]
const OUT_OF_ACES: ReadonlyMat3 = [1.6048, -0.1021, -0.0033, -0.5311, 1.1081, -0.0728, -0.0737, -0.006, 1.076]
const BRIGHTEST = 1e9

const CURVES: Record<TracedImage['toneMapping'], (light: Float64Array) => void> = {
  faithful(light) {
    const peak = Math.max(light[0], light[1], light[2], 1)
    for (let channel = 0; channel < 3; channel++) light[channel] = mix(1, light[channel] / peak, 1 / (0.7 + 0.3 * peak))
  },
  neutral(light) {
    const least = Math.min(light[0], light[1], light[2], 0.08)
    for (let channel = 0; channel < 3; channel++) light[channel] -= least - 6.25 * least * least
    const peak = Math.max(light[0], light[1], light[2])
    if (peak < 0.76) return
    const mapped = 1 - 0.0576 / (peak - 0.52)
    for (let channel = 0; channel < 3; channel++) {
      light[channel] = mix(mapped, (light[channel] * mapped) / peak, 1 / (0.15 * (peak - mapped) + 1))
    }
  },
  aces(light) {
    vec3.transformMat3(light, light, INTO_ACES)
    for (let channel = 0; channel < 3; channel++) {
      const wide = light[channel] / 0.6
      light[channel] = (wide * (wide + 0.02458) - 0.00009) / (wide * (0.98373 * wide + 0.43295) + 0.23808)
    }
    vec3.transformMat3(light, light, OUT_OF_ACES)
  },
  none() {},
}

/** An image as a canvas would show it: exposed, tone mapped and encoded. The bytes suit an `ImageData` or a PNG. */
export function toSrgbBytes(
  image: Pick<TracedImage, 'data' | 'exposure' | 'toneMapping'>,
): Uint8ClampedArray<ArrayBuffer> {
  if (!(image?.data instanceof Float32Array) || image.data.length % 4 !== 0) {
    throw new ColonnadeError('INVALID_ARGUMENT', `toSrgbBytes takes an image from traceImage; got ${show(image)}.`)
  }
  const { data } = image
  const exposure = checkNumber('toSrgbBytes: "exposure"', image.exposure, { min: 0 })
  const curve = CURVES[checkChoice('toSrgbBytes: "toneMapping"', image.toneMapping, TONE_MAPPINGS)]
  const bytes = new Uint8ClampedArray(data.length)
  const light = new Float64Array(3)
  for (let at = 0; at < data.length; at += 4) {
    for (let channel = 0; channel < 3; channel++) {
      light[channel] = Math.min(Math.max(data[at + channel] * exposure, 0), BRIGHTEST)
    }
    curve(light)
    for (let channel = 0; channel < 3; channel++) bytes[at + channel] = toSrgb(saturate(light[channel])) * 255
    bytes[at + 3] = data[at + 3] * 255
  }
  return bytes
}
