/** A frame that took longer, as when the tab was hidden or a debugger stopped it, counts as this many seconds. */
const LONGEST_FRAME = 0.25

/** Calls back once a frame with the seconds since the last: on the display's beat, or without one on a timer. */
export class Loop {
  private readonly onFrame: (seconds: number) => void
  private readonly interval: number
  private cancel: (() => void) | null = null

  /** `interval` is the timer's, in seconds. */
  constructor(onFrame: (seconds: number) => void, interval: number) {
    this.onFrame = onFrame
    this.interval = interval
  }

  get running(): boolean {
    return this.cancel !== null
  }

  start(onDisplay: boolean): void {
    if (this.running) return
    // A slow timer's ordinary beat is not a stall.
    const longest = onDisplay ? LONGEST_FRAME : Math.max(LONGEST_FRAME, 2 * this.interval)
    let last: number | undefined
    const tick = (now: number) => {
      const seconds = Math.min((now - (last ?? now)) / 1000, longest)
      last = now
      this.onFrame(seconds)
    }
    if (onDisplay) {
      let request = requestAnimationFrame(function frame(now) {
        request = requestAnimationFrame(frame)
        tick(now)
      })
      this.cancel = () => cancelAnimationFrame(request)
    } else {
      const timer = setInterval(() => tick(performance.now()), this.interval * 1000)
      this.cancel = () => clearInterval(timer)
    }
  }

  stop(): void {
    this.cancel?.()
    this.cancel = null
  }
}
