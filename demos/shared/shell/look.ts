import type { Input, Vec2 } from 'colonnade'

/** A thumb has less room than a mouse. */
const FINGER_GAIN = 2

/**
 * The pixels, right and down, by which the player has just dragged the view: with a locked pointer, the left button,
 * or a finger. The area for it is all of the canvas that no stick or button covers.
 */
export function lookDrag(input: Input, out: Vec2): Vec2 {
  const mouse = input.pointerLocked ? input.mouse.movement : input.mouse.drag('MouseLeft')
  const finger = input.touches.at(0)?.movement
  out[0] = mouse.x + (finger?.x ?? 0) * FINGER_GAIN
  out[1] = mouse.y + (finger?.y ?? 0) * FINGER_GAIN
  return out
}
