import { ColonnadeError } from '../ecs/errors.ts'
import type { App } from './app.ts'

/**
 * A PNG of the canvas. A picture is gone once the browser has shown it, so between frames it is drawn again, at once,
 * by a frame that takes no time. From a system, it is that of the frame under way.
 */
export async function takeScreenshot(app: App): Promise<Blob> {
  const { canvas, renderer } = app
  if (!canvas || !renderer) throw new ColonnadeError('NO_WEBGL2', 'A headless app has no picture to take.')
  // A microtask runs after the frame, and before the browser shows it.
  if (app.state === 'stepping') await Promise.resolve()
  else app.step(0)
  if (renderer.gl.isContextLost()) {
    throw new ColonnadeError('WRONG_MOMENT', 'There is no picture while the WebGL context is lost. Try again later.')
  }
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png'))
  if (blob) return blob
  throw new ColonnadeError('GL_ERROR', `The canvas, of ${canvas.width} by ${canvas.height} pixels, gave no picture.`)
}
