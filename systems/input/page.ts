/** Where a browser source listens, and for how long. */
export interface Page {
  readonly canvas: HTMLCanvasElement
  readonly window: Window
  /** Aborts when the source is to stop. */
  readonly signal: AbortSignal
}

/** Where an event happened, in CSS pixels from the canvas's top left corner. */
export function positionOn(canvas: HTMLCanvasElement, event: MouseEvent): { x: number; y: number } {
  const { left, top } = canvas.getBoundingClientRect()
  return { x: event.clientX - left, y: event.clientY - top }
}
