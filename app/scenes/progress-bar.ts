import type { SceneLoading } from './scenes.ts'

// Inline, so that there is no style sheet to ship, and none for a content security policy to deny.
const PANEL = `position: fixed; box-sizing: border-box; translate: -50% -50%; padding: 14px 18px 18px;
  display: grid; grid-template-columns: 1fr auto; gap: 10px 16px; pointer-events: none; white-space: nowrap;
  font: 500 13px/1.2 system-ui, sans-serif; color: #f4f1ec; background: #14161ce0; border-radius: 12px;
  box-shadow: 0 0 0 1px #ffffff1a, 0 12px 32px #0006`
const TITLE = 'overflow: hidden; text-overflow: ellipsis'
const AMOUNT = 'opacity: 0.6; font-variant-numeric: tabular-nums'
const TRACK = 'grid-column: 1 / -1; height: 4px; border-radius: 2px; background: #ffffff24'
const FILL =
  'height: 100%; border-radius: inherit; background: linear-gradient(90deg, #e63, #fb5); transition: width 0.15s'

/** A bar over the middle of a canvas. It fades in, so a load that is over at once does not flash. */
export class ProgressBar {
  private readonly canvas: HTMLCanvasElement
  private readonly panel: HTMLElement
  private readonly title: HTMLElement
  private readonly amount: HTMLElement
  private readonly fill: HTMLElement

  constructor(canvas: HTMLCanvasElement) {
    const create = (style: string, parent?: HTMLElement) => {
      const element = canvas.ownerDocument.createElement('div')
      element.style.cssText = style
      parent?.append(element)
      return element
    }
    this.canvas = canvas
    this.panel = Object.assign(create(PANEL), { className: 'colonnade-progress', role: 'progressbar' })
    this.title = create(TITLE, this.panel)
    this.amount = create(AMOUNT, this.panel)
    this.fill = create(FILL, create(TRACK, this.panel))
  }

  show({ name, loaded, total }: SceneLoading): void {
    const { panel, canvas } = this
    if (!panel.isConnected) {
      canvas.ownerDocument.body.append(panel)
      panel.animate({ opacity: [0, 0, 1] }, 400)
    }
    const { left, top, width, height } = canvas.getBoundingClientRect()
    Object.assign(panel.style, {
      left: `${left + width / 2}px`,
      top: `${top + height / 2}px`,
      width: `${Math.min(width * 0.8, 360)}px`,
    })
    const percent = total > 0 ? Math.floor((100 * loaded) / total) : 0
    panel.ariaLabel = this.title.textContent = `Loading ${name}`
    panel.ariaValueNow = String(percent)
    this.amount.textContent = total > 0 ? describeBytes(loaded, total) : ''
    this.fill.style.width = `${percent}%`
  }

  hide(): void {
    this.panel.remove()
  }
}

function describeBytes(loaded: number, total: number): string {
  const [unit, size] = total < 1e6 ? ['kB', 1e3] : ['MB', 1e6]
  return `${(loaded / size).toFixed(1)} of ${(total / size).toFixed(1)} ${unit}`
}
