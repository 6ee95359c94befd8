import type { SceneLoading } from './scenes.ts'

/** A bar over the middle of a canvas. It fades in, so a load that is over at once does not flash. */
export class ProgressBar {
  private readonly canvas: HTMLCanvasElement
  private readonly bar: HTMLProgressElement

  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas
    this.bar = canvas.ownerDocument.createElement('progress')
    this.bar.className = 'colonnade-progress'
    Object.assign(this.bar.style, { position: 'fixed', height: '20px', accentColor: '#e63', pointerEvents: 'none' })
  }

  show({ name, loaded, total }: SceneLoading): void {
    const { bar, canvas } = this
    if (!bar.isConnected) {
      canvas.ownerDocument.body.append(bar)
      bar.animate({ opacity: [0, 0, 1] }, 400)
    }
    const { left, top, width, height } = canvas.getBoundingClientRect()
    Object.assign(bar.style, {
      left: `${left + width * 0.3}px`,
      top: `${top + height / 2 - 10}px`,
      width: `${width * 0.4}px`,
    })
    bar.ariaLabel = `Loading ${name}`
    if (total > 0) bar.value = loaded / total
    else bar.removeAttribute('value')
  }

  hide(): void {
    this.bar.remove()
  }
}
