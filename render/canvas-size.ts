/** Keeps a canvas' pixels matched to its size on the page and the screen's density. */
export class CanvasSize {
  /** In CSS pixels. */
  width: number
  height: number
  private readonly canvas: HTMLCanvasElement
  private readonly maxPixelRatio: number
  private readonly observer = new ResizeObserver(() => this.measure())
  /** A canvas that is not laid out, such as one outside the document, keeps the size that it was given. */
  private laidOut = false

  constructor(canvas: HTMLCanvasElement, maxPixelRatio: number) {
    this.canvas = canvas
    this.maxPixelRatio = maxPixelRatio
    this.width = canvas.width
    this.height = canvas.height
    this.measure()
    this.observer.observe(canvas)
  }

  /** Resizes the drawing buffer if need be. That clears it, so call this just before drawing. */
  apply(resolution: number): void {
    const { canvas } = this
    if (!this.laidOut) {
      this.width = canvas.width
      this.height = canvas.height
      return
    }
    const ratio = Math.min(devicePixelRatio, this.maxPixelRatio) * resolution
    const width = Math.max(1, Math.round(this.width * ratio))
    const height = Math.max(1, Math.round(this.height * ratio))
    if (canvas.width === width && canvas.height === height) return
    const { clientWidth, clientHeight } = canvas
    const { width: cssWidth, height: cssHeight } = getComputedStyle(canvas)
    canvas.width = width
    canvas.height = height
    // Without a size in CSS, a canvas is as large as its buffer, and the two would chase each other for ever.
    if (Math.abs(canvas.clientWidth - clientWidth) > 1) canvas.style.width = cssWidth
    if (Math.abs(canvas.clientHeight - clientHeight) > 1) canvas.style.height = cssHeight
  }

  dispose(): void {
    this.observer.disconnect()
  }

  private measure(): void {
    const { clientWidth, clientHeight } = this.canvas
    this.laidOut = clientWidth > 0 && clientHeight > 0
    if (!this.laidOut) return
    this.width = clientWidth
    this.height = clientHeight
  }
}
