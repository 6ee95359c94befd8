import { MOUSE_BUTTONS } from './control-names.ts'
import type { Input } from './input.ts'
import { type Page, positionOn } from './page.ts'

/** Each button's bit in `PointerEvent.buttons`, where right comes before middle. */
const BUTTON_BITS = [1, 4, 2, 8, 16]

// Three lines, a notch of most wheels, come to about the 100 pixels that other browsers report for it.
const PIXELS_PER_LINE = 32

/** A press must begin on the canvas, but movement and releases are followed over the whole window. */
export function connectMouse(input: Input, { canvas, window, signal }: Page): void {
  let last: { x: number; y: number } | undefined
  let buttons = 0

  function onPointer(event: PointerEvent): void {
    if (event.pointerType === 'touch') return
    if (event.type !== 'pointercancel') reportMovement(event)
    // A second button comes as a move, with no pointerdown of its own: the mask is the only full account.
    if (buttons !== 0 || event.type === 'pointerdown') reportButtons(event.buttons)
  }

  function reportMovement(event: PointerEvent): void {
    const { x, y } = positionOn(canvas, event)
    // Browsers disagree on the unit of movementX, so it serves only where the position stands still.
    const locked = holdsLock(canvas)
    const dx = locked ? event.movementX : x - (last?.x ?? x)
    const dy = locked ? event.movementY : y - (last?.y ?? y)
    if (dx !== 0 || dy !== 0 || !last) input.inject({ type: 'mouse.move', x, y, dx, dy })
    last = { x, y }
  }

  function reportButtons(now: number): void {
    MOUSE_BUTTONS.forEach((button, index) => {
      const bit = BUTTON_BITS[index]
      if ((now ^ buttons) & bit) input.inject({ type: now & bit ? 'mouse.down' : 'mouse.up', button })
    })
    buttons = now
  }

  function onWheel(event: WheelEvent): void {
    const pixels = [1, PIXELS_PER_LINE, canvas.clientHeight][event.deltaMode] ?? 1
    input.inject({ type: 'wheel', dx: event.deltaX * pixels, dy: event.deltaY * pixels })
    if (input.uses('Wheel')) event.preventDefault()
  }

  function onBlur(): void {
    buttons = 0
    last = undefined
  }

  /** Keeps a button that the game uses from also opening a menu, scrolling or leaving the page. */
  function claim(event: MouseEvent): void {
    const button = event.type === 'contextmenu' ? 'MouseRight' : MOUSE_BUTTONS[event.button]
    // The default of a press is to take the focus, which an embedded game needs for its keys.
    const keepsDefault = button === 'MouseLeft' || (event.type === 'mousedown' && button !== 'MouseMiddle')
    if (!keepsDefault && input.uses(button)) event.preventDefault()
  }

  canvas.addEventListener('pointerdown', onPointer, { signal })
  for (const type of ['pointermove', 'pointerup', 'pointercancel'] as const) {
    window.addEventListener(type, onPointer, { signal, capture: true })
  }
  for (const type of ['contextmenu', 'mousedown', 'mouseup'] as const) canvas.addEventListener(type, claim, { signal })
  canvas.addEventListener('wheel', onWheel, { signal, passive: false })
  window.addEventListener('blur', onBlur, { signal })
}

export function connectPointerLock(input: Input, { canvas, window, signal }: Page): void {
  const { document } = window

  async function setPointerLock(locked: boolean): Promise<void> {
    if (locked === holdsLock(canvas)) return
    try {
      if (locked) await canvas.requestPointerLock()
      else document.exitPointerLock()
    } catch {
      // Refusal is routine: no gesture, Escape pressed a moment ago, a sandboxed frame, a phone.
    }
  }

  const report = (locked: boolean) => input.inject({ type: 'mouse.lock', locked })
  const remove = input.addSource({ setPointerLock })
  document.addEventListener('pointerlockchange', () => report(holdsLock(canvas)), { signal })
  signal.addEventListener('abort', () => {
    remove()
    setPointerLock(false)
    report(false)
  })
}

/** Asks the canvas's own root, since the document would answer with a shadow host. */
function holdsLock(canvas: HTMLCanvasElement): boolean {
  return (canvas.getRootNode() as Partial<DocumentOrShadowRoot>).pointerLockElement === canvas
}
