import { Clock } from '../../../../ecs/time.ts'

/**
 * Holds game time still. `time.paused` will not do, since a game may write it in every frame. So this stands in for
 * the clock's `beginFrame`, the one door by which time comes in, and a game without an inspector carries no hook.
 */
export class Hold {
  private readonly clock: Clock
  private stepsAsked = 0

  constructor(clock: Clock) {
    this.clock = clock
  }

  get isOn(): boolean {
    return this.clock.isHeld === true
  }

  begin(): void {
    this.clock.isHeld = true
    this.clock.beginFrame = (realDelta) => this.beginFrame(realDelta)
  }

  end(): void {
    if (!this.isOn) return
    this.clock.isHeld = false
    this.clock.beginFrame = Clock.prototype.beginFrame
    this.stepsAsked = 0
  }

  /** Lets one more frame last a fixed step, whatever the scale of time. */
  step(): void {
    this.begin()
    this.stepsAsked++
  }

  private beginFrame(realDelta: number): void {
    const { clock } = this
    const { scale } = clock
    const steps = Math.min(this.stepsAsked, 1)
    this.stepsAsked -= steps
    clock.scale = 1
    Clock.prototype.beginFrame.call(clock, steps * clock.fixedStep)
    clock.scale = scale
    // Cameras fly by this.
    clock.realDelta = realDelta
  }
}
