import { createServer, mergeConfig } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { assetReloadPlugin } from '../../app/vite/index.ts'
import { launchBrowser } from '../../tools/browser.ts'
import { ROOT } from '../../tools/entries.ts'
import { sourceConfig } from '../../tools/source.config.ts'
import { createFolder } from '../assets/manager/places.ts'
import { toy } from '../assets/manager/toys.ts'

const MAIN = `
  import { assetsPlugin, Camera, createApp, Transform } from 'colonnade'
  import { addToyReaders } from ${JSON.stringify(`${ROOT}/test/assets/manager/toys.ts`)}
  window.logged = []
  const log = { sinks: [({ message }) => logged.push(message)] }
  const app = createApp({ canvas: document.querySelector('canvas'), capacity: 16, quality: 'low', log })
  const assets = app.use(assetsPlugin).service(assetsPlugin)
  addToyReaders(assets)
  app.world.spawn(Transform({ position: [0, 0, 1] }), Camera())
  app.world.spawn(await assets.load('models/my ship.toy'))
  window.reloaded = []
  app.events.on('asset.reload', ({ name, asset, previous }) => void reloaded.push([name, asset === previous]))
  window.color = () => {
    app.step()
    const { gl } = app.renderer
    const pixel = new Uint8Array(4)
    gl.readPixels(16, 16, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel)
    return pixel.slice(0, 3).join()
  }`

test('under Vite, edited files reach the picture with no reload of the page', async () => {
  const { root, write } = createFolder({
    'index.html': '<canvas style="width: 32px; height: 32px"></canvas><script type="module" src="./main.js"></script>',
    'main.js': MAIN,
    'models/my ship.toy': toy('../paint.dot'),
    'models/blue.dot': 'dot 1 0 0 255',
    'public/paint.dot': 'dot 1 255 0 0',
  })
  const server = await createServer(
    mergeConfig(
      { ...sourceConfig(), optimizeDeps: { noDiscovery: true } },
      {
        root,
        base: '/game/',
        configFile: false,
        logLevel: 'silent',
        plugins: [assetReloadPlugin()],
        server: { host: '127.0.0.1', port: 0, fs: { allow: [root, ROOT] } },
      },
    ),
  )
  onTestFinished(() => server.close())
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  await server.listen()
  const page = await browser.newPage()
  page.setDefaultTimeout(90_000)
  let loads = 0
  page.on('load', () => loads++)
  const connected = page.waitForEvent('console', (message) => message.text().includes('connected'))
  await page.goto(server.resolvedUrls.local[0])
  await connected
  const shows = (color) => page.waitForFunction((wanted) => window.color?.() === wanted, color, { polling: 50 })
  await shows('255,0,0')

  write('public/paint.dot', 'dot 1 0 255 0')
  await shows('0,255,0')
  expect(await page.evaluate(() => reloaded)).toEqual([['../paint.dot', true]])

  write('models/my ship.toy', '{ broken')
  await page.waitForFunction(() => logged.length > 0)
  expect(await page.evaluate(() => [color(), logged[0]])).toEqual(['0,255,0', expect.stringContaining('my ship.toy')])

  write('models/my ship.toy', toy('blue.dot'))
  await shows('0,0,255')
  expect(loads).toBe(1)
})
