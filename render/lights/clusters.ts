import type { Eye } from '../frame.ts'
import { LIGHT, type LightList } from './light-list.ts'

const COLUMNS = 32
const ROWS = 18
const SLICES = 16
const CELLS = COLUMNS * ROWS * SLICES

/** What fits in the smallest table that WebGL2 guarantees. */
const MOST_ENTRIES = 2048 * 2048

/** A light's rectangle of cells in one slice: light, slice, first and last column, first and last row. */
const SPAN = 6

/**
 * Sorts lights into a grid over the view (Olsson et al., 2012), so that a pixel looks only at those near it. The grid's
 * depth covers just the stretch that lights reach, in slices that deepen with the square of their number.
 *
 *   table   | for each cell, where its list starts | where the last ends | the lists, of light indexes |
 */
export class Clusters {
  table = new Uint32Array(CELLS * 2)
  /** The used part of the table. */
  length = 0
  near = 0
  /** From `near` to the back of the grid; 0 with no lights. */
  depth = 0
  /** Whether lights were left out for want of room. */
  overflowed = false
  private spans = new Int32Array(SPAN * SLICES * 8)
  private spanCount = 0

  build(lights: LightList, eye: Eye): void {
    this.fitDepth(lights, eye)
    this.overflowed = false
    if (this.depth === 0) return
    if (this.spans.length < lights.count * SLICES * SPAN) this.spans = new Int32Array(lights.count * SLICES * SPAN * 2)
    this.spanCount = 0
    this.length = CELLS + 1
    for (let light = 0; light < lights.count; light++) this.addSpans(lights.data, light, eye)
    if (this.table.length < this.length) this.table = new Uint32Array(this.length * 2)

    // Count, add up to where each list ends, then fill backwards, which leaves each cell with where its list starts.
    const { table } = this
    table.fill(0, 0, CELLS + 1)
    this.sweep(false)
    let end = CELLS + 1
    for (let cell = 0; cell <= CELLS; cell++) {
      end += table[cell]
      table[cell] = end
    }
    this.sweep(true)
  }

  private fitDepth({ data, count }: LightList, eye: Eye): void {
    let near = eye.far
    let far = eye.near
    for (let start = 0; start < count * LIGHT.size; start += LIGHT.size) {
      const depth = -toView(eye, 2, data, start)
      near = Math.min(near, depth - data[start + LIGHT.range])
      far = Math.max(far, depth + data[start + LIGHT.range])
    }
    this.near = Math.max(near, eye.near)
    this.depth = Math.max(0, Math.min(far, eye.far) - this.near)
  }

  private addSpans(data: Float32Array, light: number, eye: Eye): void {
    const { projection } = eye
    const { spans } = this
    const start = light * LIGHT.size
    const x = toView(eye, 0, data, start)
    const y = toView(eye, 1, data, start)
    const depth = -toView(eye, 2, data, start)
    const range = data[start + LIGHT.range]
    const isOrthographic = projection[15] === 1

    for (let slice = 0; slice < SLICES; slice++) {
      const front = Math.max(depth - range, this.near + this.depth * (slice / SLICES) ** 2)
      const back = Math.min(depth + range, this.near + this.depth * ((slice + 1) / SLICES) ** 2)
      if (front > back) continue
      // The sphere's widest circle within the slice, seen from whichever end of the slice makes it reach further.
      const radius = Math.sqrt(Math.max(0, range ** 2 - (depth - Math.min(Math.max(depth, front), back)) ** 2))
      const large = isOrthographic ? 1 : 1 / front
      const small = isOrthographic ? 1 : 1 / back
      const left = cellAt(Math.min((x - radius) * large, (x - radius) * small) * projection[0], COLUMNS)
      const right = cellAt(Math.max((x + radius) * large, (x + radius) * small) * projection[0], COLUMNS)
      const bottom = cellAt(Math.min((y - radius) * large, (y - radius) * small) * projection[5], ROWS)
      const top = cellAt(Math.max((y + radius) * large, (y + radius) * small) * projection[5], ROWS)
      if (right < 0 || left >= COLUMNS || top < 0 || bottom >= ROWS) continue

      const at = this.spanCount * SPAN
      spans[at] = light
      spans[at + 1] = slice
      spans[at + 2] = Math.max(left, 0)
      spans[at + 3] = Math.min(right, COLUMNS - 1)
      spans[at + 4] = Math.max(bottom, 0)
      spans[at + 5] = Math.min(top, ROWS - 1)
      const cells = (spans[at + 3] - spans[at + 2] + 1) * (spans[at + 5] - spans[at + 4] + 1)
      this.overflowed ||= this.length + cells > MOST_ENTRIES
      if (this.overflowed) return
      this.length += cells
      this.spanCount++
    }
  }

  private sweep(filling: boolean): void {
    const { spans, table } = this
    for (let at = 0; at < this.spanCount * SPAN; at += SPAN) {
      for (let row = spans[at + 4]; row <= spans[at + 5]; row++) {
        const rowStart = (spans[at + 1] * ROWS + row) * COLUMNS
        for (let cell = rowStart + spans[at + 2]; cell <= rowStart + spans[at + 3]; cell++) {
          if (filling) table[--table[cell]] = spans[at]
          else table[cell]++
        }
      }
    }
  }
}

/** One coordinate of a light's position as the camera sees it. */
function toView({ viewMatrix: m }: Eye, axis: number, data: Float32Array, start: number): number {
  return m[axis] * data[start] + m[4 + axis] * data[start + 1] + m[8 + axis] * data[start + 2] + m[12 + axis]
}

/** From clip space, -1 to 1; the result is -1 or `cells` beyond the edges. */
function cellAt(clip: number, cells: number): number {
  return Math.floor(Math.min(Math.max(((clip + 1) / 2) * cells, -1), cells))
}
