import { toColor, toSrgb } from '../../../../ecs/color.ts'
import { checkNumber } from '../../../../ecs/errors.ts'
import type { Access, Editor } from './control.ts'

/**
 * Edits three or four lanes of linear light as sRGB. Hex cannot hold a colour brighter than white, so that is shown as
 * a hue and, in a second row, its gain.
 */
export function colorControls(label: string, light: Access<number[]>): Editor[] {
  const gain = () => Math.max(1, ...light.read().slice(0, 3).filter(Number.isFinite))
  const scaled = (color: readonly number[], factor: number) =>
    color.map((lane, index) => (index < 3 ? lane * factor : lane))
  const hue: Editor = {
    kind: 'color',
    label,
    read: () => toHex(scaled(light.read(), 1 / gain())),
    write: (hex) => light.write(scaled(toColor(hex, label), gain()).slice(0, light.read().length)),
  }
  const brightness: Editor = {
    kind: 'number',
    label: `${label} gain`,
    read: gain,
    write: (wanted) => light.write(scaled(light.read(), checkNumber('A gain', wanted, { min: 1 }) / gain())),
  }
  return gain() > 1 ? [hue, brightness] : [hue]
}

function toHex(color: readonly number[]): string {
  const bytes = Uint8ClampedArray.from(color, (lane, index) => 255 * (index < 3 ? toSrgb(lane) : lane))
  return `#${Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')}`
}
