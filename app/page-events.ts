import type { Runtime } from '../ecs/runtime.ts'

/** Publishes the page's focus and visibility as they change: a hidden page runs no frames to wait for. */
export function publishPageEvents({ events }: Runtime, canvas: HTMLCanvasElement): () => void {
  const page = canvas.ownerDocument
  const listeners = new AbortController()
  const { signal } = listeners
  page.defaultView?.addEventListener('focus', () => events.notify('app.focus'), { signal })
  page.defaultView?.addEventListener('blur', () => events.notify('app.blur'), { signal })
  page.addEventListener('visibilitychange', () => events.notify(page.hidden ? 'app.hide' : 'app.show'), { signal })
  return () => listeners.abort()
}
