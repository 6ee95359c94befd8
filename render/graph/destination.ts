import type { PassContext } from '../passes/context.ts'

/** Where a view's finished picture goes. */
export interface Destination {
  /** In pixels. */
  readonly width: number
  readonly height: number
  /** Binds it, and sets the viewport. */
  bind(): void
}

export function wholeCanvas(context: PassContext): Destination {
  const { gl } = context.device
  return {
    get width() {
      return gl.drawingBufferWidth
    },
    get height() {
      return gl.drawingBufferHeight
    },
    bind: () => context.bindCanvas(),
  }
}
