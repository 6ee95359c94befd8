import { checkNumber } from './errors.ts'

export interface TimeOptions {
  /** The seconds that one run of `fixedUpdate` stands for. Default 1/60. */
  fixedStep?: number
  /** The most fixed steps in one frame. Time beyond them is dropped, so a slow frame cannot snowball. Default 8. */
  maxFixedSteps?: number
}

/** The game's clocks, in seconds. */
export interface Time {
  /** Game time since the last frame, scaled and 0 while paused; in `fixedUpdate`, the fixed step. */
  readonly delta: number
  /** Game time so far; in `fixedUpdate`, as of the end of this step. */
  readonly elapsed: number
  /** The frame's length regardless of pause and scale, for menus and cameras. */
  readonly realDelta: number
  /** Frames begun so far. */
  readonly frame: number
  /** Fixed steps begun so far. */
  readonly tick: number
  readonly fixedStep: number
  /** How far the frame is between the last fixed step and the next, from 0 to 1. */
  readonly alpha: number
  /** Whether `fixedUpdate` is running. */
  readonly inFixedStep: boolean
  /** While true, no fixed steps run and `delta` is 0. The other phases go on. */
  paused: boolean
  /** Game seconds per real second. */
  scale: number
}

// Sixty sixtieths add up to a hair under one; this much of a step is forgiven.
const ROUNDING = 1e-6

export class Clock implements Time {
  delta = 0
  elapsed = 0
  realDelta = 0
  frame = 0
  tick = 0
  alpha = 0
  inFixedStep = false
  paused = false
  /** @internal @friend Called before each fixed step and after a frame's last, by whatever records or replays. */
  declare betweenSteps: (() => void) | undefined
  /** @internal @friend Whether the inspector is holding game time still. */
  declare isHeld: boolean | undefined
  readonly fixedStep: number
  private readonly maxFixedSteps: number
  private currentScale = 1
  private frameDelta = 0
  /** @internal @friend */
  frameElapsed = 0
  /** @internal @friend */
  owedSteps = 0

  constructor({ fixedStep = 1 / 60, maxFixedSteps = 8 }: TimeOptions) {
    this.fixedStep = checkNumber('fixedStep', fixedStep, { above: 0 })
    this.maxFixedSteps = checkNumber('maxFixedSteps', maxFixedSteps, { integer: true, min: 1 })
  }

  get scale(): number {
    return this.currentScale
  }

  set scale(scale: number) {
    this.currentScale = checkNumber('time.scale', scale, { min: 0 })
  }

  beginFrame(realDelta: number): void {
    this.frame++
    this.realDelta = realDelta
    this.frameDelta = this.paused ? 0 : realDelta * this.currentScale
    this.frameElapsed += this.frameDelta
    const owed = this.alpha + this.frameDelta / this.fixedStep
    const whole = Math.floor(owed + ROUNDING)
    this.alpha = Math.max(0, owed - whole)
    this.owedSteps = Math.min(whole, this.maxFixedSteps)
    this.showFrame()
  }

  /** Moves into the next fixed step if one is due; otherwise back to the frame's own time. */
  nextFixedStep(): boolean {
    this.betweenSteps?.()
    if (this.owedSteps === 0 || this.paused) {
      this.showFrame()
      return false
    }
    this.owedSteps--
    this.tick++
    this.inFixedStep = true
    this.delta = this.fixedStep
    this.elapsed = this.tick * this.fixedStep
    return true
  }

  private showFrame(): void {
    this.inFixedStep = false
    this.delta = this.frameDelta
    this.elapsed = this.frameElapsed
  }
}
