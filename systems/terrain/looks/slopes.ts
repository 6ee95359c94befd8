import { checkNumber } from '../../../ecs/errors.ts'
import type { HeightMap } from '../../../noise/height-map.ts'
import { checkSwitch } from '../../../render/check-switch.ts'

/** How slopes are read from a height map. */
export interface SlopeOptions {
  /** The distance between samples, in the unit of the heights. Less is steeper. Default 1. */
  spacing?: number
  /** For a seamless map: opposite edges are neighbours, and the texture repeats. Default false. */
  wrap?: boolean
}

export function checkSlopeOptions(owner: string, { spacing = 1, wrap = false }: SlopeOptions): Required<SlopeOptions> {
  return {
    spacing: checkNumber(`${owner}: "spacing"`, spacing, { above: 0 }),
    wrap: checkSwitch(`${owner}: "wrap"`, wrap),
  }
}

/**
 * Tells `visit` the rise of each sample along x and z, for a run of `spacing` between samples. At an edge the
 * difference is one-sided, unless the map wraps.
 */
export function forEachSlope(
  { width, height, data }: HeightMap,
  spacing: number,
  wrap: boolean,
  visit: (index: number, alongX: number, alongZ: number) => void,
): void {
  function slope(index: number, place: number, count: number, stride: number): number {
    const back = place > 0 || wrap ? 1 : 0
    const ahead = place < count - 1 || wrap ? 1 : 0
    const first = index - place * stride
    const from = data[first + ((place - back + count) % count) * stride]
    const to = data[first + ((place + ahead) % count) * stride]
    return (to - from) / (Math.max(back + ahead, 1) * spacing)
  }
  for (let index = 0; index < data.length; index++)
    visit(index, slope(index, index % width, width, 1), slope(index, Math.floor(index / width), height, width))
}
