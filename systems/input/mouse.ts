import { checkChoice } from '../../ecs/errors.ts'
import type { Time } from '../../ecs/time.ts'
import { MOUSE_BUTTONS, type MouseButton } from './control-names.ts'
import type { Controls } from './controls.ts'
import { type Movement, MovementTally } from './tally.ts'

/** The mouse, or a pen. Its buttons are controls, such as `'MouseLeft'`. */
export interface Mouse {
  /** CSS pixels from the canvas's left edge. */
  readonly x: number
  /** CSS pixels from the canvas's top edge. */
  readonly y: number
  readonly movement: Movement
  /** How far a page would have scrolled. */
  readonly wheel: Movement
  /** The part of `movement` that was made with this button down. */
  drag(button: MouseButton): Movement
}

export class MouseState implements Mouse {
  x = 0
  y = 0
  /** Whether the game has ever looked at the wheel. */
  isWheelUsed = false
  readonly movement: MovementTally
  /** @internal @friend */
  readonly scrolled: MovementTally
  /** @internal @friend */
  readonly drags: readonly MovementTally[]
  private readonly controls: Controls

  constructor(time: Time, controls: Controls) {
    this.movement = new MovementTally(time)
    this.scrolled = new MovementTally(time)
    this.drags = MOUSE_BUTTONS.map(() => new MovementTally(time))
    this.controls = controls
  }

  get wheel(): Movement {
    this.isWheelUsed = true
    return this.scrolled
  }

  drag(button: MouseButton): Movement {
    this.controls.use(checkChoice('The button of a drag', button, MOUSE_BUTTONS))
    return this.drags[MOUSE_BUTTONS.indexOf(button)]
  }

  move(x: number, y: number, dx: number, dy: number): void {
    this.x = x
    this.y = y
    this.movement.add(dx, dy)
    for (let index = 0; index < MOUSE_BUTTONS.length; index++) {
      if (this.controls.signal(MOUSE_BUTTONS[index]).held) this.drags[index].add(dx, dy)
    }
  }

  scroll(dx: number, dy: number): void {
    this.scrolled.add(dx, dy)
  }
}
