import type { PassContext } from '../passes/context.ts'

/** Where a view's finished picture goes. Like the canvas, it holds sRGB bytes and has a depth buffer. */
export interface Destination {
  /** In pixels. */
  readonly width: number
  readonly height: number
  /** Binds it, and sets the viewport. */
  bind(): void
}

/** Sends each of a frame's views to its place. */
export interface Router {
  /** Where the view at hand goes; `null` if it has the frame and the whole canvas to itself. */
  begin(context: PassContext): Destination | null
  /** It has been drawn. Tells whether it is time to free the targets that have not been used. */
  end(context: PassContext): boolean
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
