import type { Vec3 } from '../../ecs/schema.ts'
import type { Cursor, Curve } from './curve.ts'

/** Finds where on a curve a spline is at some time. */
export type Pace = (out: Cursor, clock: { readonly time: number }) => void

const SLICES_PER_SEGMENT = 32

/** Passes each key at its time. A closed spline's `times` end with that of its return to the first key. */
export function keyedPace(times: readonly number[], closed: boolean): Pace {
  const marks = Float64Array.from(times)
  const start = marks[0]
  const duration = marks[marks.length - 1] - start
  return (out, { time }) => {
    out.share = start + duration * progress((time - start) / duration, closed)
    search(out, marks)
  }
}

/**
 * Covers equal distances in equal times. Segments are cut into slices, across each of which the curve's speed is taken
 * to change evenly. Distance is then a quadratic, which is inverted exactly, even where the curve comes to a stop.
 */
export function constantPace(curve: Curve, duration: number, closed: boolean): Pace {
  const slices = curve.segments * SLICES_PER_SEGMENT
  const speeds = new Float64Array(slices + 1)
  const distances = new Float64Array(slices + 1)
  const tangent: Vec3 = [0, 0, 0]
  for (let mark = 0; mark <= slices; mark++) {
    const segment = Math.min(Math.floor(mark / SLICES_PER_SEGMENT), curve.segments - 1)
    curve.tangent(tangent, { segment, share: mark / SLICES_PER_SEGMENT - segment })
    speeds[mark] = Math.hypot(...tangent)
    if (mark > 0) distances[mark] = distances[mark - 1] + (speeds[mark - 1] + speeds[mark]) / 2
  }

  return (out, { time }) => {
    out.share = distances[slices] * progress(time / duration, closed)
    search(out, distances)
    const { segment: slice, share } = out
    const entering = speeds[slice]
    const leaving = speeds[slice + 1]
    const here = Math.sqrt(entering * entering * (1 - share) + leaving * leaving * share)
    const within = share === 0 ? 0 : (share * (entering + leaving)) / (entering + here)
    out.segment = Math.floor(slice / SLICES_PER_SEGMENT)
    out.share = ((slice % SLICES_PER_SEGMENT) + within) / SLICES_PER_SEGMENT
  }
}

function progress(laps: number, closed: boolean): number {
  return closed ? laps - Math.floor(laps) : Math.min(Math.max(laps, 0), 1)
}

/** Takes a value in `cursor.share`, and leaves there how far it is through its interval of the ascending `marks`. */
function search(cursor: Cursor, marks: Float64Array): void {
  const value = cursor.share
  let low = 0
  let high = marks.length - 1
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (marks[middle] <= value) low = middle
    else high = middle
  }
  const span = marks[high] - marks[low]
  cursor.segment = low
  cursor.share = span > 0 ? Math.min((value - marks[low]) / span, 1) : 0
}
