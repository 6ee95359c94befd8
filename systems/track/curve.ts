/** A place on a curve: the step from one key to the next, and the share of it that is done, from 0 to 1. */
export interface Cursor {
  segment: number
  share: number
}

type Vector = readonly number[]

/**
 * Cubic Hermite segments through points of any width, with a velocity that is continuous in time.
 *
 * At a key it heads midway between the two chords, at no more than the harmonic mean of their speeds (Fritsch and
 * Butland, 1984, carried over to vectors). That is under twice the slower of them, so a segment only ever advances
 * along its chord: it cannot loop, or run past a key. With even spacing, this is a Catmull-Rom spline.
 */
export class Curve {
  readonly segments: number
  private readonly width: number
  /** For each segment, for each lane: | a | b | c | d |, of a + b s + c s² + d s³ at the share s. */
  private readonly coefficients: Float64Array

  /** `seconds` has the length of each segment. `points` has their ends, and one neighbour beyond each end if `closed`. */
  constructor(points: readonly Vector[], seconds: readonly number[], closed: boolean) {
    const count = seconds.length
    const beyond = closed ? 1 : 0
    const chords = points.slice(1).map((to, index) => {
      const span = seconds[(index - beyond + count) % count]
      return to.map((lane, axis) => (lane - points[index][axis]) / span)
    })
    const velocities = points.map((_, key) => blend(chords[key - 1] ?? chords[key], chords[key] ?? chords[key - 1]))

    this.segments = count
    this.width = points[0].length
    this.coefficients = new Float64Array(count * this.width * 4)
    seconds.forEach((span, segment) => {
      const key = segment + beyond
      points[key].forEach((start, lane) => {
        const rise = points[key + 1][lane] - start
        const leaving = velocities[key][lane] * span
        const arriving = velocities[key + 1][lane] * span
        const cubic = [start, leaving, 3 * rise - 2 * leaving - arriving, leaving + arriving - 2 * rise]
        this.coefficients.set(cubic, (segment * this.width + lane) * 4)
      })
    })
  }

  point(out: number[], { segment, share }: Cursor): void {
    const { coefficients: c, width } = this
    for (let lane = 0, at = segment * width * 4; lane < width; lane++, at += 4) {
      out[lane] = c[at] + share * (c[at + 1] + share * (c[at + 2] + share * c[at + 3]))
    }
  }

  /** The derivative by the share. */
  tangent(out: number[], { segment, share }: Cursor): void {
    const { coefficients: c, width } = this
    for (let lane = 0, at = segment * width * 4; lane < width; lane++, at += 4) {
      out[lane] = c[at + 1] + share * (2 * c[at + 2] + share * 3 * c[at + 3])
    }
  }

  /** Whether a segment lies between two equal keys. */
  isStill(segment: number): boolean {
    const cubics = this.coefficients.subarray(segment * this.width * 4, (segment + 1) * this.width * 4)
    return cubics.every((coefficient, index) => index % 4 === 0 || coefficient === 0)
  }
}

/** The velocity at a key, from the mean velocities of the segments on each side. */
function blend(before: Vector, after: Vector): Vector {
  const speedBefore = Math.hypot(...before)
  const speedAfter = Math.hypot(...after)
  const sum = speedBefore + speedAfter
  return before.map((lane, axis) => (sum === 0 ? 0 : (lane * speedAfter + after[axis] * speedBefore) / sum))
}
