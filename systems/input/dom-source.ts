import { connectGamepads } from './gamepad-source.ts'
import type { Input } from './input.ts'
import { connectKeyboard } from './keyboard-source.ts'
import { connectMouse, connectPointerLock } from './mouse-source.ts'
import { connectTouch } from './touch-source.ts'

/** Feeds `input` from the page that holds `canvas`. The function returned undoes it, and releases what was down. */
export function connectDom(input: Input, canvas: HTMLCanvasElement): () => void {
  const document = canvas.ownerDocument
  const window = document.defaultView ?? globalThis.window
  const connection = new AbortController()
  const { signal } = connection
  const page = { canvas, window, signal }

  connectKeyboard(input, page)
  connectMouse(input, page)
  connectPointerLock(input, page)
  connectTouch(input, page)
  connectGamepads(input, page)

  // Releases that happen while the page is away are never reported.
  const releaseAll = () => input.inject({ type: 'blur' })
  window.addEventListener('blur', releaseAll, { signal })
  document.addEventListener('visibilitychange', () => document.hidden && releaseAll(), { signal })
  signal.addEventListener('abort', releaseAll)

  return () => connection.abort()
}
