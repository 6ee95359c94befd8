import type { Input } from './input.ts'
import { type Page, positionOn } from './page.ts'

/** A finger's events keep going to the element on which it landed, so the canvas hears all of its own. */
export function connectTouch(input: Input, { canvas, signal }: Page): void {
  function onPointer(event: PointerEvent): void {
    if (event.pointerType !== 'touch') return
    const id = event.pointerId
    if (event.type === 'pointerdown') input.inject({ type: 'touch.start', id, ...positionOn(canvas, event) })
    else if (event.type === 'pointermove') input.inject({ type: 'touch.move', id, ...positionOn(canvas, event) })
    else input.inject({ type: 'touch.end', id })
  }

  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const) {
    canvas.addEventListener(type, onPointer, { signal })
  }

  // Otherwise the browser takes a drag for scrolling, and cancels it. A value that the page has set is respected.
  if (canvas.style.touchAction !== '') return
  canvas.style.touchAction = 'none'
  signal.addEventListener('abort', () => canvas.style.removeProperty('touch-action'))
}
