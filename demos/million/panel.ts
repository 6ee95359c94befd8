import type { App } from 'colonnade'
import { debugDrawPlugin } from 'colonnade/devtools'
import { createDisplay, element } from '../shared/display.ts'

/** Between two updates of the counts. */
const MILLISECONDS = 400

/** Binds the boxes of the panel to debug drawing. `?levels`, `?frozen` and `?tree` tick them. */
export function bindSwitches(app: App): void {
  const { switches } = app.service(debugDrawPlugin)
  const [levels, frozen, tree, depth] = ['levels', 'frozen', 'tree', 'depth'].map(element) as HTMLInputElement[]
  for (const box of [levels, frozen, tree]) box.checked = new URLSearchParams(location.search).has(box.id)
  function read(): void {
    switches.levelColors = levels.checked
    switches.freezeCulling = switches.frusta = frozen.checked
    switches.tree = tree.checked
    switches.treeLevel = depth.valueAsNumber
  }
  element('panel').addEventListener('input', read)
  read()
}

export function showCounts(app: App, exist: number): void {
  const show = createDisplay()
  let frameStart = 0
  let shownAt = -Infinity
  let busy = 0
  let frames = 0
  show('exist', exist)
  app.addSystem({
    name: 'start-clock',
    phase: 'input',
    before: ['input'],
    run() {
      frameStart = performance.now()
    },
  })
  app.addSystem({
    name: 'show-counts',
    phase: 'render',
    after: ['debug-draw'],
    run() {
      const now = performance.now()
      busy += now - frameStart
      frames++
      if (now - shownAt < MILLISECONDS) return
      const { visible, triangles, draws } = app.stats
      show('visible', visible)
      show('triangles', triangles)
      show('draws', draws)
      show('busy', `${(busy / frames).toFixed(1)} ms`)
      shownAt = now
      busy = frames = 0
    },
  })
}
