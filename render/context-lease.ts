/** Tells the earlier tenant of a canvas that a new one has come. */
const LEASE = 'colonnade-lease'

/**
 * A browser allows some 16 contexts, counts those of discarded canvases until they are collected, and then takes one
 * from a live app. So if the canvas has left the page when the lease ends, its context is given up, until a new lease.
 */
export function leaseContext(canvas: HTMLCanvasElement, gl: WebGL2RenderingContext): () => void {
  const wasInPage = canvas.isConnected
  canvas.dispatchEvent(new Event(LEASE))
  return () => {
    const extension = gl.getExtension('WEBGL_lose_context')
    let takeBack = () => clearTimeout(timer)
    // Not at once, since a page may dispose of the app first and then remove the canvas.
    const timer = setTimeout(() => {
      if (!wasInPage || canvas.isConnected) return
      canvas.addEventListener('webglcontextlost', (event) => event.preventDefault(), { once: true })
      extension?.loseContext()
      // A restore is allowed only after that event.
      takeBack = () => setTimeout(() => extension?.restoreContext())
    })
    canvas.addEventListener(LEASE, () => takeBack(), { once: true })
  }
}
