import type { Time } from '../../ecs/time.ts'

/**
 * A sum that the frame and the fixed step each see once. Whatever is added is addressed to the current frame and to
 * the next fixed step, however far off that is, so nothing ever has to be cleared.
 *
 *   frame       1       2       3
 *   added       a       b       c
 *   frame sees  a       b       c
 *   steps see           a+b     c 0 0
 */
export class Tally {
  private frame = -1
  private frameSum = 0
  /** @internal @friend */
  tick = -1
  /** @internal @friend */
  tickSum = 0
  private readonly time: Time

  constructor(time: Time) {
    this.time = time
  }

  /** The sum for whoever is running: the fixed step, or else the frame. */
  get sum(): number {
    const { time } = this
    if (time.inFixedStep) return this.tick === time.tick ? this.tickSum : 0
    return this.frame === time.frame ? this.frameSum : 0
  }

  /** Whether a fixed step has yet to see it. */
  get isOwed(): boolean {
    return this.tick > this.time.tick
  }

  /** For the input phase only: any later, some systems of the frame would already have looked. */
  add(amount: number): void {
    const { frame, tick, paused } = this.time
    this.frameSum = this.frame === frame ? this.frameSum + amount : amount
    this.frame = frame
    // What is done in a pause menu must not happen in the game on resuming.
    if (paused) return
    this.tickSum = this.isOwed ? this.tickSum + amount : amount
    this.tick = tick + 1
  }
}

/** CSS pixels right and down since the last frame; in `fixedUpdate`, since the last fixed step. */
export interface Movement {
  readonly x: number
  readonly y: number
}

export class MovementTally implements Movement {
  /** @internal @friend */
  readonly right: Tally
  /** @internal @friend */
  readonly down: Tally

  constructor(time: Time) {
    this.right = new Tally(time)
    this.down = new Tally(time)
  }

  get x(): number {
    return this.right.sum
  }

  get y(): number {
    return this.down.sum
  }

  add(x: number, y: number): void {
    this.right.add(x)
    this.down.add(y)
  }
}
