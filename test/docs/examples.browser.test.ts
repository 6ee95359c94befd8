import { vi } from 'vitest'
import { App } from '../../app/app.ts'
import { testExamples } from './run-examples.ts'

testExamples(true, async (run, html = '<canvas></canvas>') => {
  document.body.innerHTML = html
  Object.assign(document.querySelector('canvas').style, { width: '64px', height: '64px' })
  const start = vi.spyOn(App.prototype, 'start')
  // Each app adds its built-in plugins, so this finds those that never start as well.
  const use = vi.spyOn(App.prototype, 'use')
  try {
    await run()
    for (const app of start.mock.contexts)
      await vi.waitUntil(() => app.time.frame >= 3 || !app.running, { timeout: 60_000 })
  } finally {
    for (const app of new Set(use.mock.contexts)) app.dispose()
  }
})
