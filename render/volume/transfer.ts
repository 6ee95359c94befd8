import { type ColorInput, toColor } from '../../ecs/color.ts'
import { ColonnadeError, checkNumber, checkOptions, show } from '../../ecs/errors.ts'

/** A corner of a transfer function, which runs straight from each to the next and is level beyond the ends. */
export interface TransferStop {
  /** From 0 to 1, across the material's `range`. */
  readonly at: number
  /** Linear values may be above 1. Default white. */
  readonly color?: ColorInput
  /** From 0 to 1. It is multiplied by the colour's alpha. Default 1. */
  readonly opacity?: number
}

/** One entry for each value that a byte can have. */
export const TRANSFER_SIZE = 256
const MOST_STOPS = 256

/** Gives a copy, in order. Stops at the same place keep theirs, and make a step. */
export function checkTransfer(stops: readonly TransferStop[]): Required<TransferStop>[] {
  if (!Array.isArray(stops) || stops.length === 0 || stops.length > MOST_STOPS) {
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `A volume's "transfer" is a list of 1 to ${MOST_STOPS} stops, each { at, color, opacity }; got ${show(stops)}.`,
    )
  }
  return Array.from(stops, checkStop).sort((a, b) => a.at - b.at)
}

function checkStop(stop: TransferStop, index: number): Required<TransferStop> {
  const owner = `Stop ${index} of a volume's "transfer"`
  checkOptions(owner, stop, ['at', 'color', 'opacity'])
  const { at, color = '#ffffff', opacity = 1 } = stop
  const linear = toColor(color, `${owner}: "color"`)
  return {
    at: checkNumber(`${owner}: "at"`, at, { min: 0, max: 1 }),
    color: typeof color === 'string' ? color : linear,
    opacity: checkNumber(`${owner}: "opacity"`, opacity, { min: 0, max: 1 }),
  }
}

/**
 * Pre-integrates a transfer function. Texel (a, b) of the square `table` gets its mean over the values from a to b, as
 * premultiplied r, g, b and opacity. A step of a ray thus meets every value between its ends, however thin the peak.
 */
export function integrateTransfer(stops: readonly Required<TransferStop>[], table: Float32Array): void {
  const entries = sampleTransfer(stops)
  for (let from = 0; from < TRANSFER_SIZE; from++) {
    for (let channel = 0; channel < 4; channel++) {
      table[(from * TRANSFER_SIZE + from) * 4 + channel] = entries[from * 4 + channel]
      let area = 0
      for (let to = from + 1; to < TRANSFER_SIZE; to++) {
        area += (entries[(to - 1) * 4 + channel] + entries[to * 4 + channel]) / 2
        table[(from * TRANSFER_SIZE + to) * 4 + channel] = area / (to - from)
        table[(to * TRANSFER_SIZE + from) * 4 + channel] = area / (to - from)
      }
    }
  }
}

/** The value up to which a table is wholly clear. If even 0 is not, it is below any that data can have. */
export function clearUpTo(table: Float32Array): number {
  let count = 0
  while (count < TRANSFER_SIZE && table[count * (TRANSFER_SIZE + 1) * 4 + 3] === 0) count++
  return count > 0 ? (count - 1) / (TRANSFER_SIZE - 1) : -1e38
}

function sampleTransfer(stops: readonly Required<TransferStop>[]): Float32Array {
  const entries = new Float32Array(TRANSFER_SIZE * 4)
  const colors = stops.map(({ color }) => toColor(color))
  let before = 0
  for (let entry = 0; entry < TRANSFER_SIZE; entry++) {
    const value = entry / (TRANSFER_SIZE - 1)
    while (before + 1 < stops.length && stops[before + 1].at <= value) before++
    const after = value > stops[before].at ? Math.min(before + 1, stops.length - 1) : before
    const share = after === before ? 0 : (value - stops[before].at) / (stops[after].at - stops[before].at)
    const mix = (from: number, to: number) => from + (to - from) * share
    const [red, green, blue, alpha] = colors[before].map((part, channel) => mix(part, colors[after][channel]))
    const opacity = alpha * mix(stops[before].opacity, stops[after].opacity)
    entries.set([red * opacity, green * opacity, blue * opacity, opacity], entry * 4)
  }
  return entries
}
