import { compileNoise, curve, defineNoiseModule } from 'colonnade/noise'
import { html, svg } from './dom.ts'

export type Point = [input: number, output: number]

const WIDTH = 260
const HEIGHT = 140
const MARGIN = 14
const SAMPLES = 130
/** How near a press must be to take hold of a point, and how far outside the plot a point is dropped. */
const REACH = 16
const DROP = 30
const FEWEST_POINTS = 4

/** A plot of a curve module, which edits `points` in place. */
export function createCurveEditor(points: Point[], onInput: () => void): HTMLElement {
  const plot = svg('svg', { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': 'Curve' })
  let [across, up] = fitAxes(points)
  let held: Point | undefined
  let grip = [0, 0]

  const placeOf = ([input, output]: Point) => [across.toPlot(input), up.toPlot(output)]

  function draw(): void {
    const zero = up.toPlot(0)
    const line = trace(points, across.toValue(0), across.toValue(WIDTH)).map(placeOf).join(' ')
    const readout = svg('text', { x: 6, y: 13 })
    readout.textContent = held && points.includes(held) ? held.join(' → ') : ''
    plot.replaceChildren(
      svg('line', { x2: WIDTH, y1: zero, y2: zero }),
      svg('polygon', { points: `0,${zero} ${line} ${WIDTH},${zero}` }),
      svg('polyline', { points: line }),
      ...points.map((point) => {
        const [cx, cy] = placeOf(point)
        return svg('circle', { cx, cy, r: point === held ? 6 : 4 })
      }),
      readout,
    )
  }

  function pointerOf({ clientX, clientY }: PointerEvent): number[] {
    const { left, top, width, height } = plot.getBoundingClientRect()
    return [((clientX - left) / width) * WIDTH, ((clientY - top) / height) * HEIGHT]
  }

  function drag(event: PointerEvent): void {
    if (!held || !event.isPrimary) return
    const [x, y] = pointerOf(event).map((part, axis) => part + grip[axis])
    const others = points.filter((point) => point !== held)
    const input = across.toValue(Math.min(Math.max(x, 0), WIDTH))
    if (others.some(([taken]) => taken === input)) return
    held[0] = input
    held[1] = up.toValue(Math.min(Math.max(y, 0), HEIGHT))
    const isOutside = Math.max(-x, x - WIDTH, -y, y - HEIGHT) > DROP
    if (!isOutside || others.length < FEWEST_POINTS) others.push(held)
    points.splice(0, points.length, ...others.sort((a, b) => a[0] - b[0]))
    draw()
    onInput()
  }

  plot.addEventListener('pointerdown', (event) => {
    if (!event.isPrimary || event.button !== 0) return
    plot.setPointerCapture(event.pointerId)
    const [x, y] = pointerOf(event)
    const offsets = points.map(placeOf).map(([pointX, pointY]) => [pointX - x, pointY - y])
    const distances = offsets.map((offset) => Math.hypot(...offset))
    const nearest = distances.indexOf(Math.min(...distances))
    const isNew = distances[nearest] > REACH
    held = isNew ? [0, 0] : points[nearest]
    grip = isNew ? [0, 0] : offsets[nearest]
    if (isNew) drag(event)
    else draw()
  })
  plot.addEventListener('pointermove', drag)
  plot.addEventListener('lostpointercapture', () => {
    held = undefined
    ;[across, up] = fitAxes(points)
    draw()
  })

  draw()
  const hint = html('p', {}, 'Press to add a point; pull it off to remove it.')
  return html('div', { className: 'curve' }, plot, hint)
}

function fitAxes(points: Point[]) {
  const [inputs, outputs] = [0, 1].map((axis) => points.map((point) => point[axis]))
  return [fitAxis(inputs, MARGIN, WIDTH - MARGIN), fitAxis(outputs, HEIGHT - MARGIN, MARGIN)]
}

function fitAxis(values: number[], start: number, end: number) {
  const least = Math.min(...values)
  const span = Math.max(...values) - least || 1
  const decimals = Math.min(Math.max(3 - Math.floor(Math.log10(span)), 0), 100)
  return {
    toPlot: (value: number) => start + ((value - least) / span) * (end - start),
    toValue: (place: number) => Number((least + ((place - start) / (end - start)) * span).toFixed(decimals)),
  }
}

/** The engine's own curve, so that the plot shows its overshoots too. */
function trace(points: Point[], from: number, to: number): Point[] {
  const alongX = defineNoiseModule('alongX', () => (x) => x)
  const noise = compileNoise(curve(alongX({}), points), { modules: [alongX] })
  return Array.from({ length: SAMPLES + 1 }, (_, index) => {
    const input = from + ((to - from) * index) / SAMPLES
    return [input, noise.at(input, 0, 0)]
  })
}
