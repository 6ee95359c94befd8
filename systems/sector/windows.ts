import type { ReadonlyMat4 } from 'gl-matrix'

/** For one sector. Any more are merged with these. */
export const MOST_WINDOWS = 4
export const WINDOW_FLOATS = 16

/**
 * The rectangles of the screen in which a sector is seen, and the frustum of each. A rectangle is | left | bottom |
 * -right | -top | in device coordinates, so that on every side a greater number is a narrower view.
 */
export class Windows {
  count = 0
  readonly sides = new Float64Array(MOST_WINDOWS * 4)
  /** Four planes for each, facing inwards. */
  readonly planes = new Float32Array(MOST_WINDOWS * WINDOW_FLOATS)

  /** Returns whether that shows more than before. */
  add(rectangle: Float64Array): boolean {
    const { sides } = this
    let closest = 0
    let leastGrowth = Infinity
    let covered = -1
    for (let at = 0; at < this.count * 4; at += 4) {
      let growth = 0
      let excess = 0
      for (let side = 0; side < 4; side++) {
        growth += Math.max(0, sides[at + side] - rectangle[side])
        excess += Math.max(0, rectangle[side] - sides[at + side])
      }
      if (growth === 0) return false
      if (excess === 0) covered = at
      if (growth >= leastGrowth) continue
      leastGrowth = growth
      closest = at
    }
    if (covered < 0 && this.count < MOST_WINDOWS) {
      sides.set(rectangle, this.count++ * 4)
      return true
    }
    const at = covered < 0 ? closest : covered
    for (let side = 0; side < 4; side++) sides[at + side] = Math.min(sides[at + side], rectangle[side])
    return true
  }

  /** Works out the planes, as `frustumPlanes` does for the whole screen. */
  project(viewProjection: ReadonlyMat4): void {
    const { sides, planes } = this
    for (let index = 0; index < this.count * 4; index++) {
      const at = index * 4
      const sign = index & 2 ? -1 : 1
      for (let part = 0; part < 4; part++) {
        planes[at + part] = sign * viewProjection[part * 4 + (index & 1)] - sides[index] * viewProjection[part * 4 + 3]
      }
      const length = Math.sqrt(planes[at] ** 2 + planes[at + 1] ** 2 + planes[at + 2] ** 2)
      for (let part = 0; part < 4; part++) planes[at + part] /= length
    }
  }

  /** Whether a sphere, x, y, z and radius, reaches into any. */
  show(sphere: Float64Array): boolean {
    const { planes } = this
    for (let end = WINDOW_FLOATS; end <= this.count * WINDOW_FLOATS; end += WINDOW_FLOATS) {
      let at = end - WINDOW_FLOATS
      for (; at < end; at += 4) {
        const height = planes[at] * sphere[0] + planes[at + 1] * sphere[1] + planes[at + 2] * sphere[2] + planes[at + 3]
        if (height < -sphere[3]) break
      }
      if (at === end) return true
    }
    return false
  }
}
