import type { Time } from '../../ecs/time.ts'
import { Tally } from './tally.ts'

/** A tap that fits within one frame counts as `'justPressed'`. */
export type ButtonState = 'justPressed' | 'held' | 'justReleased' | 'up'

// The gap keeps a trigger that trembles about halfway from firing again and again.
const PRESS_AT = 0.5
const RELEASE_BELOW = 0.4

/** A value from -1 to 1 with its edges: what a key, a stick, a finger and an action have in common. */
export class Signal {
  value = 0
  held = false
  readonly presses: Tally
  readonly releases: Tally

  constructor(time: Time) {
    this.presses = new Tally(time)
    this.releases = new Tally(time)
  }

  get state(): ButtonState {
    if (this.presses.sum > 0) return 'justPressed'
    if (this.held) return 'held'
    return this.releases.sum > 0 ? 'justReleased' : 'up'
  }

  set(value: number): void {
    const wasHeld = this.held
    this.setQuietly(value)
    if (this.held && !wasHeld) this.presses.add(1)
    if (wasHeld && !this.held) this.releases.add(1)
  }

  /** Takes a value without making an edge. */
  setQuietly(value: number): void {
    this.value = value
    this.held = Math.abs(value) >= (this.held ? RELEASE_BELOW : PRESS_AT)
  }
}

/** Of two sources for one signal, the one pushed further wins. */
export function stronger(a: number, b: number): number {
  return Math.abs(b) > Math.abs(a) ? b : a
}
