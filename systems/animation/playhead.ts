import type { ClipMarker } from './clip.ts'
import { LOOP_MODES } from './components.ts'

const ONCE = /* @__PURE__ */ LOOP_MODES.indexOf('once')
export const PING_PONG = /* @__PURE__ */ LOOP_MODES.indexOf('ping-pong')

/** A very short clip in a very long frame would otherwise send markers without end. */
const MOST_LAPS_WITH_MARKERS = 1000

/** One move through a motion. Set `length`, `loop`, `from` and `step`, and call `move`. */
export class Playhead {
  length = 0
  /** An index into `LOOP_MODES`. */
  loop = 0
  from = 0
  step = 0
  to = 0
  /** How often it wrapped round: negative if backwards. */
  laps = 0

  /** After this, time repeats. */
  get period(): number {
    return this.loop === PING_PONG ? 2 * this.length : this.length
  }

  /** Whether it plays once, and has reached the end that it is heading for. */
  isAtEnd(backwards: boolean): boolean {
    return this.loop === ONCE && this.to === (backwards ? 0 : this.length)
  }

  move(): void {
    const { period } = this
    this.laps = 0
    if (this.loop === ONCE || period === 0) {
      this.from = Math.min(Math.max(this.from || 0, 0), period)
      this.to = Math.min(Math.max(this.from + (this.step || 0), 0), period)
      return
    }
    // Game code may have written any time at all.
    if (!(this.from >= 0 && this.from <= period)) this.from = this.from - Math.floor(this.from / period) * period || 0
    const unwrapped = this.from + (this.step || 0)
    this.laps = this.step ? Math.floor(unwrapped / period) : 0
    this.to = Math.min(Math.max(unwrapped - this.laps * period, 0), period)
  }

  /** The time within the clip that a time of the playhead shows. */
  fold(time: number): number {
    return time > this.length ? 2 * this.length - time : time
  }

  /**
   * Lists the markers that the move passed, in order. A marker counts as the playhead leaves it, or as it arrives if
   * that is the end of the clip, so that no way of cutting time into steps sends one twice or not at all.
   */
  passedMarkers(markers: readonly ClipMarker[], scale: number, out: ClipMarker[]): void {
    const { period, laps } = this
    const [start, end] = this.step > 0 ? [0, period] : [period, 0]
    this.sweep(markers, scale, this.from, laps === 0 ? this.to : end, out)
    if (laps === 0) return
    for (let lap = Math.min(Math.abs(laps), MOST_LAPS_WITH_MARKERS); lap > 1; lap--)
      this.sweep(markers, scale, start, end, out)
    this.sweep(markers, scale, start, this.to, out)
  }

  private sweep(markers: readonly ClipMarker[], scale: number, from: number, to: number, out: ClipMarker[]): void {
    if (from === to) return
    const { period, length } = this
    const isForward = to > from
    // Ping-pong meets each marker again on the way back, but for those at the turns.
    const count = this.loop === PING_PONG ? markers.length * 2 : markers.length
    for (let turn = 0; turn < count; turn++) {
      const index = isForward ? turn : count - 1 - turn
      const isReturn = index >= markers.length
      const marker = markers[isReturn ? count - 1 - index : index]
      const time = scale > 0 ? marker.time / scale : 0
      if (isReturn && (time === 0 || time === length)) continue
      const place = isReturn ? period - time : time
      const isLeft = isForward ? place >= from && place < to : place <= from && place > to
      if (isLeft || (place === to && to === (isForward ? period : 0))) out.push(marker)
    }
  }
}
