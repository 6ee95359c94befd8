import type { ReadonlyMat4 } from 'gl-matrix'
import { MOST_CORNERS, type Polygon } from './polygon.ts'

/** In device coordinates: about half a pixel. */
const PADDING = 1e-3
/** A cut adds one corner to a convex polygon, and a few more to one that is slightly dented. */
const ROOM = MOST_CORNERS * 4

/** Finds the rectangle of the screen that a polygon covers. */
export class Outliner {
  /** Corners in clip space. */
  private corners = new Float64Array(ROOM * 4)
  private spare = new Float64Array(ROOM * 4)

  /** Writes a rectangle as `Windows` has them, which is empty if the polygon is out of view. */
  outline(out: Float64Array, polygon: Polygon, m: ReadonlyMat4): void {
    let count = polygon.corners.length
    for (let index = 0; index < count; index++) {
      const corner = polygon.corners[index]
      for (let row = 0; row < 4; row++) {
        this.corners[index * 4 + row] =
          m[row] * corner[0] + m[4 + row] * corner[1] + m[8 + row] * corner[2] + m[12 + row]
      }
    }
    // Not by the near plane: a portal that is nearer than that is still looked through. The sides meet at the eye, and
    // so cut off all that is behind it.
    for (let side = 0; side < 4; side++) count = this.cut(count, side & 1, side & 2 ? -1 : 1)
    count = this.cut(count, 2, -1)

    const { corners } = this
    for (let side = 0; side < 4; side++) {
      let least = Infinity
      for (let at = 0; at < count * 4; at += 4) {
        const along = corners[at + 3] > 0 ? corners[at + (side & 1)] / corners[at + 3] : side & 2 ? 1 : -1
        least = Math.min(least, side & 2 ? -along : along)
      }
      out[side] = least - PADDING
    }
  }

  /** Keeps the part where `w + sign * corner[axis]` is not negative (Sutherland and Hodgman, 1974). */
  private cut(count: number, axis: number, sign: number): number {
    const { corners, spare } = this
    let end = 0
    for (let at = 0, last = count * 4 - 4; at < count * 4; last = at, at += 4) {
      const before = corners[last + 3] + sign * corners[last + axis]
      const here = corners[at + 3] + sign * corners[at + axis]
      if (before < 0 !== here < 0) {
        const share = before / (before - here)
        for (let row = 0; row < 4; row++) spare[end++] = corners[last + row] * (1 - share) + corners[at + row] * share
      }
      if (here >= 0) for (let row = 0; row < 4; row++) spare[end++] = corners[at + row]
    }
    this.corners = spare
    this.spare = corners
    return end / 4
  }
}
