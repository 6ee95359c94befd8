import {
  assetsPlugin,
  box,
  Camera,
  collectionsPlugin,
  createApp,
  Mesh,
  sequencesPlugin,
  standardMaterial,
  Transform,
} from 'colonnade'
import { expect, onTestFinished, test, vi } from 'vitest'

test('shaders are linked before anything appears', async () => {
  const canvas = document.body.appendChild(Object.assign(document.createElement('canvas'), { width: 16, height: 16 }))
  const app = createApp({ canvas, capacity: 16, quality: 'low' })
    .use(assetsPlugin)
    .use(sequencesPlugin)
    .use(collectionsPlugin)
  onTestFinished(() => {
    app.dispose()
    canvas.remove()
  })
  const collections = app.service(collectionsPlugin)
  app.world.spawn(Camera(), Transform({ position: [0, 0, 5] }))
  app.step()
  const link = vi.spyOn(app.renderer.gl, 'linkProgram')
  collections.define('crate', {
    build: () => ({ entities: [[Mesh({ geometry: box(), material: standardMaterial() })]] }),
  })
  collections.load('crate')
  await vi.waitUntil(() => collections.progressOf('crate').roots === 1, { timeout: 20_000 })
  expect(link).toHaveBeenCalled()
  link.mockClear()
  app.step()
  expect(app.stats.triangles).toBeGreaterThanOrEqual(12)
  expect(link).not.toHaveBeenCalled()
})
