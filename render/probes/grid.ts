import type { ReadonlyVec3 } from 'gl-matrix'

/**
 * A probe is a tile of texels of four floats, here as in the atlas that shaders read:
 *
 *   +-------------+---------+   distance     the mean distance to a surface, as a share of `reach`, and the mean square
 *   |             |  light  |   light        r, g, b: irradiance / π, which is what white sends back;
 *   |  distance   |  7 x 7  |                a: 1 if the probe counts, 0 if it is inside a solid or yet to be traced
 *   |  11 x 11    +---------+
 *   +-------------+             Both are octahedral maps. probes.glsl knows these sizes too.
 */
export const TILE = { width: 18, height: 11, floats: 18 * 11 * 4 } as const

/** One of a tile's maps: its first column, and the texels along each side. */
export interface ProbeMap {
  readonly left: number
  readonly side: number
}

export const DISTANCE_MAP: ProbeMap = { left: 0, side: 11 }
export const LIGHT_MAP: ProbeMap = { left: 11, side: 7 }

export const MOST_PROBES = 8192
const LONGEST_SIDE = 100_000

/** Why there can be no grid of this size and these counts, if there cannot. */
export function faultOfLayout(size: ReadonlyVec3, counts: ReadonlyVec3): string | undefined {
  if (![...size].every((side) => side >= 0.001 && side <= LONGEST_SIDE))
    return `"size" must be from 0.001 to ${LONGEST_SIDE} metres along each axis; got ${[...size].join(', ')}.`
  if (![...counts].every((count) => Number.isInteger(count) && count >= 1))
    return `"counts" must be whole numbers from 1 up; got ${[...counts].join(', ')}.`
  const total = counts[0] * counts[1] * counts[2]
  if (total > MOST_PROBES) return `"counts" make ${total} probes, and ${MOST_PROBES} is the most.`
}

/** The light in a box of cells, each with a probe in its middle. `bakeProbes` makes one, and a .probes file holds one. */
export class ProbeGrid {
  /** In metres. */
  readonly size: readonly number[]
  readonly counts: readonly number[]
  /** How many probes it has. They count along x first, and z last. */
  readonly count: number
  /** @internal The sides of a cell. */
  readonly spacing: Float32Array
  /** @internal The longest distance that a probe tells apart. */
  readonly reach: number
  /** @internal How far a point is lifted off its surface before probes are asked whether they see it. */
  readonly lift: number
  /** @internal */
  readonly tiles: Float32Array
  /** @internal Goes up whenever a probe changes. */
  version = 0
  /** @internal The version at which each probe last changed. */
  readonly versions: Float64Array

  /** @internal */
  constructor(size: ReadonlyVec3, counts: ReadonlyVec3) {
    this.size = [...size].map(Math.fround)
    this.counts = [...counts]
    this.count = counts[0] * counts[1] * counts[2]
    this.spacing = Float32Array.from(this.size, (side, axis) => side / counts[axis])
    this.reach = 1.5 * Math.hypot(...this.spacing)
    this.lift = 0.2 * Math.min(...this.spacing)
    this.tiles = new Float32Array(this.count * TILE.floats)
    this.versions = new Float64Array(this.count)
  }

  /** @internal Where a probe is, from the middle of the box. */
  placeOf(probe: number, out: Float32Array): Float32Array {
    for (let axis = 0, rest = probe; axis < 3; rest = Math.floor(rest / this.counts[axis++]))
      out[axis] = ((rest % this.counts[axis]) + 0.5) * this.spacing[axis] - this.size[axis] / 2
    return out
  }
}

/** Where a texel of a probe's map, counted in rows, starts in a grid's tiles. */
export function texelAt(probe: number, { left, side }: ProbeMap, texel: number): number {
  return probe * TILE.floats + (Math.floor(texel / side) * TILE.width + left + (texel % side)) * 4
}
