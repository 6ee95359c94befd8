import type { NoiseGraph } from '../../../noise/graph.ts'
import type { Noise } from '../../../noise/noise.ts'
import { type HeightField, putNormal, SURVEYED } from './height-field.ts'

export type Range = readonly [least: number, most: number]

/** A scatter rule without its mesh, as plain data. */
export interface Sowing {
  /** The ground is divided into plots of this many metres, each with one chance of a placement. */
  readonly spacing: number
  /** The plots along a side of a patch. */
  readonly plots: number
  readonly seed: number
  readonly height: Range
  readonly slope: Range
  readonly mask: NoiseGraph | null
  readonly scale: Range
  /** Two linear colours. */
  readonly tint: readonly (readonly number[])[]
  readonly lean: number
}

/** The placements in a square of ground, in the world's space. */
export interface PatchData {
  readonly positions: Float32Array
  readonly rotations: Float32Array
  readonly scales: Float32Array
  readonly colors: Float32Array
}

/** The random numbers of a plot. */
const DRAW = { x: 1, z: 2, luck: 3, turn: 4, scale: 5, tint: 6 }

/** Places things by one rule. What a plot holds depends on nothing but the rule, the ground and where the plot is. */
export class Sower {
  private readonly rule: Sowing
  private readonly field: HeightField
  private readonly mask: Noise | null
  private readonly horizontalScale: number

  constructor(rule: Sowing, field: HeightField, mask: Noise | null, horizontalScale: number) {
    this.rule = rule
    this.field = field
    this.mask = mask
    this.horizontalScale = horizontalScale
  }

  /** `x` and `z` count patches from the origin. */
  sow(x: number, z: number): PatchData {
    const { plots, spacing, seed, height, slope } = this.rule
    const keys = new Int32Array(plots * plots)
    const points = new Float64Array(keys.length * 2)
    for (let index = 0; index < keys.length; index++) {
      const column = x * plots + (index % plots)
      const row = z * plots + Math.floor(index / plots)
      keys[index] = scramble(scramble(scramble(seed) + column) + row)
      // Rounded as they will be drawn, so that they stand on the ground far from the origin too.
      points[index * 2] = Math.fround((column + draw(keys[index], DRAW.x)) * spacing)
      points[index * 2 + 1] = Math.fround((row + draw(keys[index], DRAW.z)) * spacing)
    }
    const count = this.thin(keys, points)
    const surveyed = new Float64Array(count * SURVEYED)
    this.field.survey(surveyed, points, count)

    const kept: number[] = []
    for (let index = 0, at = 0; index < count; index++, at += SURVEYED) {
      const angle = Math.atan(Math.sqrt(surveyed[at + 1] ** 2 + surveyed[at + 2] ** 2))
      if (isWithin(surveyed[at], height) && isWithin(angle, slope)) kept.push(index)
    }
    return this.pose(kept, keys, points, surveyed)
  }

  /** Moves the plots that the mask lets through to the front, and returns how many they are. */
  private thin(keys: Int32Array, points: Float64Array): number {
    if (!this.mask) return keys.length
    const places = new Float64Array(keys.length * 3)
    for (let index = 0; index < keys.length; index++) {
      places[index * 3] = points[index * 2] / this.horizontalScale
      places[index * 3 + 2] = points[index * 2 + 1] / this.horizontalScale
    }
    const chances = this.mask.fillPoints(new Float32Array(keys.length), places)
    let count = 0
    for (let index = 0; index < keys.length; index++) {
      if (!(draw(keys[index], DRAW.luck) < chances[index])) continue
      points.copyWithin(count * 2, index * 2, index * 2 + 2)
      keys[count++] = keys[index]
    }
    return count
  }

  private pose(kept: readonly number[], keys: Int32Array, points: Float64Array, surveyed: Float64Array): PatchData {
    const { scale, tint, lean } = this.rule
    const [positions, rotations, scales, colors] = [3, 4, 1, 3].map((size) => new Float32Array(kept.length * size))
    const up = new Float64Array(3)
    kept.forEach((plot, index) => {
      positions[index * 3] = points[plot * 2]
      positions[index * 3 + 1] = surveyed[plot * SURVEYED]
      positions[index * 3 + 2] = points[plot * 2 + 1]
      putNormal(up, 0, surveyed[plot * SURVEYED + 1] * lean, surveyed[plot * SURVEYED + 2] * lean)
      putRotation(rotations, index * 4, up, draw(keys[plot], DRAW.turn) * 2 * Math.PI)
      scales[index] = scale[0] + (scale[1] - scale[0]) * draw(keys[plot], DRAW.scale)
      const share = draw(keys[plot], DRAW.tint)
      for (let part = 0; part < 3; part++) {
        colors[index * 3 + part] = tint[0][part] + (tint[1][part] - tint[0][part]) * share
      }
    })
    return { positions, rotations, scales, colors }
  }
}

function isWithin(value: number, range: Range): boolean {
  return value >= range[0] && value <= range[1]
}

/** A turn about Y, and then the shortest from Y to `up`. */
function putRotation(out: Float32Array, at: number, up: Float64Array, turn: number): void {
  const norm = Math.sqrt(2 + 2 * up[1])
  const sine = Math.sin(turn / 2) / norm
  const cosine = Math.cos(turn / 2) / norm
  out[at] = up[2] * cosine + up[0] * sine
  out[at + 1] = (1 + up[1]) * sine
  out[at + 2] = up[2] * sine - up[0] * cosine
  out[at + 3] = (1 + up[1]) * cosine
}

/** A number from 0 up to 1. */
function draw(key: number, which: number): number {
  return (scramble(key + Math.imul(which, 0x9e3779b9)) >>> 0) / 2 ** 32
}

/** MurmurHash3's finalizer. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35)
  return twice ^ (twice >>> 16)
}
