import { type App, createApp, orbitPlugin } from 'colonnade'
import { inspectOnKey } from '../shared/inspect.ts'

const QUALITIES = ['auto', 'low', 'medium', 'high'] as const

/**
 * An app on the page's canvas, with orbiting, the inspector, a count of its work, and a menu of qualities that
 * `?quality=` presets. `countOthers` tells of what it draws besides meshes.
 */
export function createShowcase(countOthers?: () => string, initial: (typeof QUALITIES)[number] = 'auto'): App {
  const asked = new URLSearchParams(location.search).get('quality')
  const quality = QUALITIES.find((name) => name === asked) ?? initial
  const app = createApp({ canvas: document.querySelector('canvas'), quality }).use(orbitPlugin)
  inspectOnKey(app)

  const figures = document.createElement('span')
  const menu = document.createElement('select')
  menu.ariaLabel = 'Quality'
  menu.append(...QUALITIES.map((name) => new Option(`Quality: ${name}`, name, false, name === quality)))
  menu.addEventListener('change', () => app.renderer?.setQuality(QUALITIES[menu.selectedIndex]))
  const settings = Object.assign(document.createElement('div'), { className: 'settings' })
  settings.append(figures, menu)
  document.body.append(settings)

  return app.addSystem({
    name: 'show-figures',
    phase: 'render',
    after: ['render'],
    runIf: ({ time }) => time.frame % 20 === 1,
    run() {
      const { visible, draws } = app.stats
      const others = countOthers ? ` and ${countOthers()}` : ''
      // A traced picture has neither.
      figures.hidden = draws === 0
      figures.textContent = `${visible.toLocaleString('en')} meshes${others} in ${draws} draw${draws === 1 ? '' : 's'}`
    },
  })
}
