import type { ReadonlyVec3 } from 'gl-matrix'
import type { Frame } from '../frame.ts'
import { LIGHT } from './light-list.ts'
import { lampViewCount } from './shadow-views.ts'

export const MOST_SHADOW_VIEWS = 64

/** Takes the place of 1 in `castsShadow`, once a lamp has been given room. */
const CHOSEN = 2

/** A light that has shadows in this frame. */
export interface ShadowedLight {
  lights: Float32Array
  /** Where its record starts. */
  start: number
  viewCount: number
  isSun: boolean
}

/**
 * Chooses the lights that get shadows, and the sizes of their tiles as shares of the atlas' side. All are powers of
 * two, and suns come first with the largest, then spots, then cubes, so laying them along a Z curve leaves no gaps.
 */
export class ShadowPlan {
  /** Reused from frame to frame: only the first `count` are current. */
  readonly lights: ShadowedLight[] = []
  count = 0
  private sunTile = 0
  private lampTile = 0
  private viewCount = 0

  choose({ suns, lamps, eye }: Frame, cascades: number): void {
    this.count = this.viewCount = 0
    for (let start = 0; start < suns.count * LIGHT.size; start += LIGHT.size) {
      if (suns.data[start + LIGHT.castsShadow]) this.add(suns.data, start, cascades, true)
    }
    const sunViews = this.viewCount

    const { data } = lamps
    const end = lamps.count * LIGHT.size
    // Where there are too many, the furthest go without.
    for (let room = MOST_SHADOW_VIEWS - sunViews; ; ) {
      const start = nearestWaiting(data, end, eye.position)
      if (start < 0) break
      room -= lampViewCount(data, start)
      if (room < 0) break
      data[start + LIGHT.castsShadow] = CHOSEN
    }
    let lampArea = 0
    for (let views = 1; views <= 6; views += 5) {
      for (let start = 0; start < end; start += LIGHT.size) {
        if (data[start + LIGHT.castsShadow] !== CHOSEN || lampViewCount(data, start) !== views) continue
        this.add(data, start, views, false)
        lampArea += views === 1 ? 1 : 6 / 4
      }
    }
    this.fitTiles(sunViews, lampArea)
  }

  /** The side of each of a light's tiles. A cube's faces are half that of a spot. */
  tileOf({ isSun, viewCount }: ShadowedLight): number {
    return isSun ? this.sunTile : viewCount === 1 ? this.lampTile : this.lampTile / 2
  }

  /** `lampArea` is in tiles of a spot. */
  private fitTiles(sunViews: number, lampArea: number): void {
    this.sunTile = this.lampTile = 1 / 2
    while (sunViews * this.sunTile ** 2 + lampArea * this.lampTile ** 2 > 1) {
      if (lampArea > 0 && this.lampTile * 4 > this.sunTile) this.lampTile /= 2
      else this.sunTile /= 2
    }
  }

  private add(lights: Float32Array, start: number, viewCount: number, isSun: boolean): void {
    this.lights[this.count] ??= { lights, start, viewCount, isSun }
    const light = this.lights[this.count++]
    light.lights = lights
    light.start = start
    light.viewCount = viewCount
    light.isSun = isSun
    lights[start + LIGHT.shadow] = this.viewCount * 8 + viewCount
    this.viewCount += viewCount
  }
}

/** The start of the nearest lamp that casts shadows and is not yet chosen, or -1. */
function nearestWaiting(data: Float32Array, end: number, from: ReadonlyVec3): number {
  let nearest = -1
  let least = Number.POSITIVE_INFINITY
  for (let start = 0; start < end; start += LIGHT.size) {
    if (data[start + LIGHT.castsShadow] !== 1) continue
    const distance = (data[start] - from[0]) ** 2 + (data[start + 1] - from[1]) ** 2 + (data[start + 2] - from[2]) ** 2
    if (distance >= least) continue
    nearest = start
    least = distance
  }
  return nearest
}

/** Every second bit of a place along the Z curve, packed: its x, or after a shift by one, its y. */
export function everySecondBit(place: number): number {
  let packed = 0
  for (let bit = 0; bit < 15; bit++) packed |= ((place >> (2 * bit)) & 1) << bit
  return packed
}
