import { ColonnadeError, show } from './errors.ts'

/** sRGB as `'#rgb'`, `'#rgba'`, `'#rrggbb'` or `'#rrggbbaa'`, or linear light as `[r, g, b]` or `[r, g, b, a]`. */
export type ColorInput = string | ArrayLike<number>

/** Linear red, green, blue and alpha. */
export type Color = [r: number, g: number, b: number, a: number]

const HEX = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i

export const COLOR_FORMS = `a colour such as '#e63' or [r, g, b]`

export function isColor(value: unknown): value is ColorInput {
  if (typeof value === 'string') return HEX.test(value)
  const { length } = Object(value)
  if (length !== 3 && length !== 4) return false
  for (let channel = 0; channel < length; channel++) {
    const part = (value as ArrayLike<unknown>)[channel]
    if (typeof part !== 'number' || !Number.isFinite(Math.fround(part))) return false
  }
  return true
}

/** Any colour input as linear `[r, g, b, a]`. `label` names the colour in the error if it is not one. */
export function toColor(input: ColorInput, label = 'The value'): Color {
  if (!isColor(input)) throw new ColonnadeError('INVALID_VALUE', `${label} must be ${COLOR_FORMS}; got ${show(input)}.`)
  if (typeof input !== 'string') return [input[0], input[1], input[2], input[3] ?? 1]
  const digits = input.length <= 5 ? 1 : 2
  const channel = (index: number) => {
    const hex = input.slice(1 + index * digits, 1 + (index + 1) * digits)
    return hex === '' ? 1 : Number.parseInt(hex, 16) / (16 ** digits - 1)
  }
  return [toLinear(channel(0)), toLinear(channel(1)), toLinear(channel(2)), channel(3)]
}

export function toLinear(srgb: number): number {
  return srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4
}

export function toSrgb(light: number): number {
  return light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055
}
