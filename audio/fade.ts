/** Steps that should add up to a fade's length may fall short of it by this many seconds. */
const ROUNDING = 1e-9

/** A volume, which may be on its way in a straight line to another. */
export class Fade {
  volume = 1
  target = 1
  /** Seconds. */
  remaining = 0
  /** What becomes of the stream on arrival. */
  ending: 'pause' | 'release' | null = null

  begin(target: number, seconds: number, ending: Fade['ending']): void {
    if (seconds === 0) this.volume = target
    this.target = target
    this.remaining = seconds
    this.ending = ending
  }

  advance(seconds: number): void {
    if (seconds + ROUNDING >= this.remaining) {
      this.volume = this.target
      this.remaining = 0
    } else {
      this.volume += ((this.target - this.volume) * seconds) / this.remaining
      this.remaining -= seconds
    }
  }
}
