import type { Time } from '../../ecs/time.ts'
import type { Controls } from './controls.ts'
import { type ButtonState, Signal } from './signal.ts'
import { type Movement, MovementTally } from './tally.ts'

/** One finger, from landing to lifting. */
export interface TouchPoint {
  readonly id: number
  /** CSS pixels from the canvas's left edge. */
  readonly x: number
  /** CSS pixels from the canvas's top edge. */
  readonly y: number
  readonly movement: Movement
  readonly state: ButtonState
  readonly held: boolean
}

export class Finger extends Signal implements TouchPoint {
  x = 0
  y = 0
  readonly id: number
  readonly movement: MovementTally

  constructor(id: number, time: Time) {
    super(time)
    this.id = id
    this.movement = new MovementTally(time)
  }
}

// A lifted finger waits for a fixed step to see it, and at a time scale of 0 none comes.
const MOST_REMEMBERED = 64

/** The fingers on the canvas, and the control `'Touch'`, which is down while there are any. */
export class Touches {
  /** @internal @friend */
  readonly fingers: Finger[] = []
  private readonly shown: Finger[] = []
  private readonly time: Time
  private readonly controls: Controls

  constructor(time: Time, controls: Controls) {
    this.time = time
    this.controls = controls
  }

  /** Those that are down or have just lifted, oldest first. The array is reused. */
  get current(): readonly TouchPoint[] {
    let count = 0
    for (const finger of this.fingers) {
      if (finger.state !== 'up') this.shown[count++] = finger
    }
    this.shown.length = count
    return this.shown
  }

  start(id: number, x: number, y: number): void {
    this.find(id)?.set(0)
    const finger = new Finger(id, this.time)
    finger.x = x
    finger.y = y
    finger.set(1)
    this.fingers.push(finger)
    this.controls.set('Touch', 1)
  }

  move(id: number, x: number, y: number): void {
    const finger = this.find(id)
    if (!finger) return
    finger.movement.add(x - finger.x, y - finger.y)
    finger.x = x
    finger.y = y
  }

  end(id: number): void {
    this.find(id)?.set(0)
    if (!this.fingers.some((finger) => finger.held)) this.controls.set('Touch', 0)
  }

  releaseAll(): void {
    for (const finger of this.fingers) finger.set(0)
  }

  /** At the start of a frame, forgets the lifted fingers that everyone has seen. */
  prune(): void {
    const { fingers } = this
    let kept = 0
    for (let index = 0; index < fingers.length; index++) {
      const { held, presses, releases } = fingers[index]
      const isRecent = fingers.length - index <= MOST_REMEMBERED
      if (held || (isRecent && (presses.isOwed || releases.isOwed))) fingers[kept++] = fingers[index]
    }
    fingers.length = kept
  }

  private find(id: number): Finger | undefined {
    return this.fingers.find((finger) => finger.id === id && finger.held)
  }
}
