import { type App, countByLevel, type Geometry, levelsOf, type System } from 'colonnade'
import { createDisplay, element } from '../shared/display.ts'

/** In seconds, between updates of the figures. */
const PERIOD = 0.3

/** Shows how many of `column` are drawn at each level, and what that comes to. */
export function showCounts(app: App, column: Geometry): System {
  const show = createDisplay()
  const shapes = [column, ...levelsOf(column).flatMap(({ geometry }) => geometry ?? [])]
  const sizes = shapes.map(({ indices }) => indices.length / 3)
  for (const [level, size] of sizes.entries()) {
    const row = element('levels').appendChild(document.createElement('tr'))
    row.appendChild(document.createElement('th')).textContent = size.toLocaleString('en')
    row.insertCell().dataset.show = `level${level}`
  }
  let since = performance.now()
  let frames = 0
  return {
    name: 'show-counts',
    phase: 'render',
    after: ['render'],
    run() {
      const elapsed = performance.now() - since
      frames++
      if (elapsed < PERIOD * 1000) return
      const counts = countByLevel(app, column)
      const total = (sizeAt: (level: number) => number) =>
        counts.reduce((sum, count, level) => sum + count * sizeAt(level), 0)
      const [drawn, full] = [total((level) => sizes[level]), total(() => sizes[0])]
      for (const [level, count] of counts.entries()) show(`level${level}`, count)
      show('triangles', drawn)
      show('full', full)
      show('draws', app.stats.draws)
      show('frame', (elapsed / frames).toFixed(1))
      since += elapsed
      frames = 0
    },
  }
}
