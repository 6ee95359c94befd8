import { toColor, toSrgb } from '../../ecs/color.ts'

/** The number with the fewest digits that is the same 32-bit float: 0.1 for 0.10000000149011612. */
export function shortest(float: number): number {
  if (Number.isInteger(float) && Math.abs(float) < 1e6) return float
  for (let digits = 6; digits <= 9; digits++) {
    const short = Number(float.toPrecision(digits))
    if (Math.fround(short) === float) return short
  }
  return float
}

/** Linear 32-bit r, g, b, a as a hex colour where that gives the very same, and otherwise as numbers. */
export function tidyColor(color: readonly number[]): string | number[] {
  const channels = color[3] === 1 ? color.slice(0, 3) : color
  if (channels.every((channel) => channel >= 0 && channel <= 1)) {
    const bytes = channels.map((channel, lane) => Math.round(255 * (lane < 3 ? toSrgb(channel) : channel)))
    const hex = `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`
    if (toColor(hex).every((channel, lane) => Math.fround(channel) === color[lane])) return hex
  }
  return channels.map(shortest)
}
