import { vi } from 'vitest'
import { App } from '../../app/app.ts'
import { testExamples } from './run-examples.ts'

testExamples(true, async (run, html = '<canvas></canvas>') => {
  document.body.innerHTML = html
  Object.assign(document.querySelector('canvas').style, { width: '64px', height: '64px' })
  const start = vi.spyOn(App.prototype, 'start')
  await run()
  for (const app of start.mock.contexts) {
    await vi.waitUntil(() => app.time.frame >= 3 || !app.running, { timeout: 60_000 })
    app.dispose()
  }
})
