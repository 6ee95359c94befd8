import { PRESETS, type Quality } from './quality.ts'

/** From the cheapest up. */
export const LADDER: readonly Quality[] = [
  { ...PRESETS.low, resolution: 0.5, shadowAtlas: 1024, shadowTaps: 1 },
  { ...PRESETS.low, resolution: 0.62, shadowAtlas: 1024 },
  { ...PRESETS.low, resolution: 0.78 },
  PRESETS.low,
  PRESETS.medium,
  PRESETS.high,
]

/** It judges by the median of at least this many seconds and frames, so that one stall decides nothing. */
const WINDOW_SECONDS = 0.6
const LEAST_FRAMES = 5
const MOST_FRAMES = 255
/** The good windows before a step up is tried. Each failure there makes it four times as many. */
const PATIENCE = 3
/** After this many good windows at a level, the failures up to it are put down to a scene that has passed. */
const FORGIVENESS = 50
/** The loop reports no frame as longer, so two of this length may differ by any amount. */
const LONGEST_FRAME = 0.25

/** Moves up and down the ladder to hold a frame rate. */
export class Governor {
  private level: number
  private readonly target: number
  /** The target, or the best that could be had when last it was out of reach. */
  private budget: number
  private readonly frames = new Float32Array(MOST_FRAMES)
  private frameCount = 0
  private seconds = 0
  private goodWindows = 0
  private readonly patience = LADDER.map(() => PATIENCE)
  /** In the current run of steps down, the last level that made a difference, and how long a frame took there. */
  private descent: { level: number; frame: number } | null = null

  constructor(targetFps: number, start: Quality) {
    this.budget = this.target = 1 / targetFps
    this.level = LADDER.indexOf(start)
  }

  get quality(): Quality {
    return LADDER[this.level]
  }

  /** Takes note of how long a frame took, in seconds. */
  observe(seconds: number): void {
    this.frames[this.frameCount++] = seconds
    this.seconds += seconds
    if (this.frameCount < MOST_FRAMES && (this.seconds < WINDOW_SECONDS || this.frameCount < LEAST_FRAMES)) return
    const median = this.frames.fill(Infinity, this.frameCount).sort()[this.frameCount >> 1]
    this.frameCount = this.seconds = 0
    if (median > this.budget * 1.05) this.slow(median)
    else this.fast(median)
  }

  private slow(frame: number): void {
    this.goodWindows = 0
    if (!this.descent || Math.abs(frame / this.descent.frame - 1) > 0.1) this.descent = { level: this.level, frame }
    if (this.level > 0) {
      this.patience[this.level--] *= 4
    } else if (this.descent.level > 0 && frame < LONGEST_FRAME) {
      // The picture was not what held it back: the display is capped, or the game's own code is slow.
      this.level = this.descent.level
      this.budget = this.descent.frame * 1.1
      this.descent = null
    }
  }

  private fast(frame: number): void {
    this.descent = null
    if (frame < this.target * 1.05) this.budget = this.target
    // A display's beat hides how much room there is, so the only way to find out is to try.
    this.goodWindows += frame < this.budget * 0.85 ? 1 : 0.25
    if (this.goodWindows > FORGIVENESS) this.patience.fill(PATIENCE, 0, this.level + 1)
    if (this.level + 1 === LADDER.length || this.goodWindows < this.patience[this.level + 1]) return
    this.level++
    this.goodWindows = 0
  }
}
