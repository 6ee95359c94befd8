import { element } from '../shared/display.ts'

export interface Stop {
  at: number
  color: string
  opacity: number
}

const MOST_STOPS = 32
const BINS = 64
const NUDGES: Readonly<Record<string, readonly [at: number, opacity: number]>> = {
  ArrowLeft: [-0.01, 0],
  ArrowRight: [0.01, 0],
  ArrowDown: [0, -0.02],
  ArrowUp: [0, 0.02],
}

/** A transfer function as a graph of opacity by value, over a histogram of the data. Each stop is a button. */
export class TransferEditor {
  private readonly graph = element('graph')
  private readonly color = element('color') as HTMLInputElement
  private readonly remover = element('remove') as HTMLButtonElement
  private readonly dots = new Map<Stop, HTMLElement>()
  private readonly histogram: number[]
  private readonly onChange: (stops: readonly Stop[]) => void
  private chosen!: Stop

  constructor(values: Uint8ClampedArray, onChange: (stops: readonly Stop[]) => void) {
    const { graph, color, remover } = this
    this.histogram = histogramOf(values)
    this.onChange = onChange
    graph.addEventListener('pointerdown', (event) => this.press(event))
    graph.addEventListener('pointermove', (event) => {
      if (graph.hasPointerCapture(event.pointerId)) this.edit(this.placeOf(event))
    })
    graph.addEventListener('pointerup', () => this.dots.get(this.chosen)?.focus())
    graph.addEventListener('keydown', (event) => this.type(event))
    color.addEventListener('input', () => this.edit({ color: color.value }))
    remover.addEventListener('click', () => this.remove())
  }

  load(stops: readonly Stop[]): void {
    for (const dot of this.dots.values()) dot.remove()
    this.dots.clear()
    for (const stop of stops) this.add({ ...stop })
    this.edit({})
  }

  private add(stop: Stop): void {
    const dot = Object.assign(document.createElement('button'), { type: 'button' })
    for (const type of ['pointerdown', 'focus']) dot.addEventListener(type, () => this.choose(stop))
    this.graph.append(dot)
    this.dots.set(stop, dot)
    this.chosen = stop
  }

  private choose(stop: Stop): void {
    this.chosen = stop
    this.show()
  }

  private remove(): void {
    if (this.dots.size === 1) return
    this.dots.get(this.chosen)?.remove()
    this.dots.delete(this.chosen)
    this.chosen = this.nearest(this.chosen.at)
    this.dots.get(this.chosen)?.focus()
    this.edit({})
  }

  private press(event: PointerEvent): void {
    if (!(event.target instanceof HTMLButtonElement)) {
      if (this.dots.size === MOST_STOPS) return
      const place = this.placeOf(event)
      this.add({ ...place, color: this.nearest(place.at).color })
      this.edit({})
    }
    this.graph.setPointerCapture(event.pointerId)
  }

  private type(event: KeyboardEvent): void {
    if (event.key === 'Delete' || event.key === 'Backspace') this.remove()
    const nudge = NUDGES[event.key]
    if (nudge) this.edit({ at: clamp(this.chosen.at + nudge[0]), opacity: clamp(this.chosen.opacity + nudge[1]) })
  }

  private edit(change: Partial<Stop>): void {
    Object.assign(this.chosen, change)
    this.show()
    this.onChange([...this.dots.keys()])
  }

  private nearest(at: number): Stop {
    return [...this.dots.keys()].reduce((best, stop) => (Math.abs(stop.at - at) < Math.abs(best.at - at) ? stop : best))
  }

  private placeOf({ clientX, clientY }: PointerEvent) {
    const { left, bottom, width, height } = this.graph.getBoundingClientRect()
    return { at: clamp((clientX - left) / width), opacity: clamp((bottom - clientY) / height) }
  }

  private show(): void {
    for (const [stop, dot] of this.dots) {
      const { at, color, opacity } = stop
      Object.assign(dot.style, { left: `${at * 100}%`, bottom: `${opacity * 100}%`, background: color })
      dot.ariaLabel = `Value ${at.toFixed(2)}, opacity ${opacity.toFixed(2)}`
      dot.ariaPressed = String(stop === this.chosen)
    }
    this.color.value = this.chosen.color
    this.remover.disabled = this.dots.size === 1
    const context = this.graph.querySelector('canvas')?.getContext('2d')
    if (context) plot(context, this.histogram, [...this.dots.keys()])
  }
}

function plot(context: CanvasRenderingContext2D, histogram: readonly number[], stops: Stop[]): void {
  const { width, height } = context.canvas
  context.reset()
  context.fillStyle = '#1c2333'
  for (const [bin, share] of histogram.entries()) {
    context.fillRect((bin * width) / BINS, height, width / BINS - 2, -share * height)
  }

  stops.sort((a, b) => a.at - b.at)
  const colors = context.createLinearGradient(0, 0, width, 0)
  for (const { at, color } of stops) colors.addColorStop(at, color)
  for (const { at, opacity } of [{ ...stops[0], at: 0 }, ...stops, { ...stops[stops.length - 1], at: 1 }]) {
    context.lineTo(at * width, (1 - opacity) * height)
  }
  Object.assign(context, { strokeStyle: colors, fillStyle: colors, lineWidth: 4 })
  context.stroke()
  context.lineTo(width, height)
  context.lineTo(0, height)
  context.globalAlpha = 0.55
  context.fill()
}

/** The count of each bin as a share of the fullest, leaving out empty space, which would dwarf the rest. */
function histogramOf(values: Uint8ClampedArray): number[] {
  const counts = new Array<number>(BINS).fill(0)
  for (const value of values) if (value > 0) counts[Math.floor((value * BINS) / 256)]++
  const most = Math.max(...counts)
  return counts.map((count) => count / most)
}

function clamp(share: number): number {
  return Math.min(Math.max(share, 0), 1)
}
