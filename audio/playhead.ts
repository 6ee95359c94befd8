import type { SoundClip } from './clip.ts'

/** Sixty sixtieths add up to a hair under one; this much of a frame is forgiven. */
const ROUNDING = 1e-4

/** A short loop in a hidden tab can go round millions of times between two frames. Only the last laps are told of. */
const MOST_LAPS_TOLD = 64

/** A place in a clip, and what it passes as it moves. It knows no clock. */
export class Playhead {
  readonly clip: SoundClip
  /** In frames, with a fraction. */
  position = 0
  rate = 1
  loop = false
  /** The times that it has gone round. */
  laps = 0
  /** Ascending. */
  private readonly marks: number[] = []
  /** Marks before this frame are behind. */
  private firstAhead = 0
  private readonly pass: (what: 'mark' | 'loop', frame: number) => void

  constructor(clip: SoundClip, pass: (what: 'mark' | 'loop', frame: number) => void) {
    this.clip = clip
    this.pass = pass
  }

  get frame(): number {
    return Math.floor(this.position + ROUNDING)
  }

  get seconds(): number {
    return this.position / this.clip.sampleRate
  }

  addMark(frame: number): void {
    const index = this.marksBefore(frame)
    if (this.marks[index] !== frame) this.marks.splice(index, 0, frame)
  }

  removeMark(frame: number): void {
    const index = this.marksBefore(frame)
    if (this.marks[index] === frame) this.marks.splice(index, 1)
  }

  /** Jumps, passing nothing. Beyond the end it wraps if it loops, and otherwise stops there. */
  seek(position: number): void {
    const length = this.clip.frames ?? Infinity
    this.position = this.loop ? position % length : Math.min(position, length)
    this.firstAhead = Math.ceil(this.position - ROUNDING)
  }

  /** Call it after adding to `position`. It passes what lay on the way, and tells whether this is the end. */
  arrive(): boolean {
    const { feed, frames } = this.clip
    if (feed) {
      this.position = Math.min(this.position, feed.written)
      feed.consumed = this.frame
    }
    if (frames !== null && this.frame >= frames) {
      if (!this.loop) {
        this.position = frames
        this.passMarks(frames)
        return true
      }
      this.goRound(frames)
    }
    this.passMarks(this.frame)
    return false
  }

  private goRound(frames: number): void {
    const laps = Math.floor(this.frame / frames)
    this.laps += laps
    this.position = Math.max(0, this.position - laps * frames)
    for (let lap = Math.min(laps, MOST_LAPS_TOLD); lap > 0; lap--) {
      this.passMarks(frames)
      this.pass('loop', frames)
      this.firstAhead = 0
    }
  }

  private passMarks(last: number): void {
    const { marks } = this
    for (let index = this.marksBefore(this.firstAhead); index < marks.length && marks[index] <= last; index++) {
      this.pass('mark', marks[index])
    }
    this.firstAhead = last + 1
  }

  private marksBefore(frame: number): number {
    let low = 0
    for (let high = this.marks.length; low < high; ) {
      const middle = (low + high) >>> 1
      if (this.marks[middle] < frame) low = middle + 1
      else high = middle
    }
    return low
  }
}
