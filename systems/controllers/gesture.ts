import type { Input } from '../input/input.ts'
import type { TouchPoint } from '../input/touches.ts'

/** A notch of the wheel is about a tenth of the distance. */
const ZOOM_PER_PIXEL = 0.001

/** What mouse and fingers did in this frame, in terms that do not tell them apart. Distances are CSS pixels. */
export class Gesture {
  /** A left drag, or one finger. */
  dragX = 0
  dragY = 0
  /** A right or middle drag, or the midpoint of two fingers. */
  panX = 0
  panY = 0
  /** The logarithm of how much further off things should be: positive on scrolling down or pinching in. */
  zoom = 0

  /** Reads the drag alone, which leaves the wheel and the other buttons to the page. */
  readDrag({ mouse, touches }: Input): void {
    const drag = mouse.drag('MouseLeft')
    const finger = touches.length === 1 ? touches[0].movement : undefined
    this.dragX = drag.x + (finger?.x ?? 0)
    this.dragY = drag.y + (finger?.y ?? 0)
  }

  read(input: Input): void {
    const { mouse, touches } = input
    const right = mouse.drag('MouseRight')
    const middle = mouse.drag('MouseMiddle')
    this.readDrag(input)
    this.panX = right.x || middle.x
    this.panY = right.y || middle.y
    this.zoom = mouse.wheel.y * ZOOM_PER_PIXEL
    if (touches.length >= 2) this.addTwoFingers(touches[0], touches[1])
  }

  private addTwoFingers(a: TouchPoint, b: TouchPoint): void {
    this.panX += (a.movement.x + b.movement.x) / 2
    this.panY += (a.movement.y + b.movement.y) / 2
    const x = a.x - b.x
    const y = a.y - b.y
    this.zoom += Math.log(span(x - a.movement.x + b.movement.x, y - a.movement.y + b.movement.y) / span(x, y))
  }
}

/** At least a pixel, so that two fingers on one spot make no infinity. */
function span(x: number, y: number): number {
  return Math.max(1, Math.sqrt(x * x + y * y))
}
