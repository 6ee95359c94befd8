import Stats from 'stats.js'
import { checkOptions } from '../../ecs/errors.ts'
import type { App, FrameStats, Plugin } from '../app.ts'

/** The options of `statsPlugin`. */
export interface StatsOptions {
  /** Where the meters go. Default: the top left corner of the page. */
  parent?: HTMLElement
}

const COUNTERS: readonly { key: keyof FrameStats; label: string; ink: string; paper: string }[] = [
  { key: 'draws', label: 'DRAW', ink: '#fc5', paper: '#221' },
  { key: 'entities', label: 'ENT', ink: '#f8c', paper: '#212' },
  { key: 'visible', label: 'SEEN', ink: '#adf', paper: '#113' },
]

// Each update repaints a small canvas, so the counters take their turn only now and then.
const FRAMES_PER_UPDATE = 10

/** Shows stats.js meters: frame rate, frame time, draws, entities and visible meshes. Headless, it shows nothing. */
export function statsPlugin(options: StatsOptions = {}): Plugin<HTMLElement | null> {
  checkOptions('statsPlugin', options, ['parent'])
  return {
    name: 'stats',
    start: (app) => (app.canvas ? showMeters(app, options.parent) : null),
    stop: (element) => element?.remove(),
  }
}

/** stats.js rounds the pixel ratio. In a page zoomed far out that makes it 0, and drawing on its panels throws. */
function withWholePixels<Meter>(create: () => Meter): Meter {
  const real = Object.getOwnPropertyDescriptor(window, 'devicePixelRatio')
  if (devicePixelRatio >= 0.5 || !real) return create()
  Object.defineProperty(window, 'devicePixelRatio', { value: 1 })
  try {
    return create()
  } finally {
    Object.defineProperty(window, 'devicePixelRatio', real)
  }
}

function showMeters(app: App, parent: HTMLElement | undefined): HTMLElement {
  const stats = withWholePixels(() => new Stats())
  const builtIn = [...stats.dom.children].slice(0, 2)
  const counters = COUNTERS.map(({ key, label, ink, paper }) => ({
    key,
    panel: withWholePixels(() => new Stats.Panel(label, ink, paper)),
    peak: 1,
  }))

  // stats.js shows one panel at a time and flips on a click; these stand side by side and let the pointer through.
  const element = document.createElement('div')
  element.style.cssText = `display:flex;opacity:.9;pointer-events:none;${parent ? '' : 'position:fixed;top:0;left:0;z-index:9'}`
  element.append(...builtIn, ...counters.map(({ panel }) => panel.dom))
  for (const meter of element.querySelectorAll('canvas')) meter.style.display = 'block'
  ;(parent ?? document.body).append(element)

  app.addSystem({ name: 'stats-begin', phase: 'input', before: ['input'], run: () => stats.begin() })
  app.addSystem({
    name: 'stats',
    phase: 'render',
    after: ['render'],
    run({ time }) {
      stats.end()
      if (time.frame % FRAMES_PER_UPDATE !== 1) return
      const figures = app.stats
      for (const counter of counters) {
        counter.peak = Math.max(counter.peak, figures[counter.key])
        counter.panel.update(figures[counter.key], counter.peak)
      }
    },
  })
  return element
}
