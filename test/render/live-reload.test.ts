import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../../tools/browser.ts'
import { sourceConfig } from '../../tools/source.config.ts'

const GAME = `
import { box, Camera, createApp, customMaterial, Mesh, Transform } from 'colonnade'
import surface from './paint.glsl'

const errors = []
const log = { sinks: [({ message }) => errors.push(message)] }
const app = createApp({ canvas: document.querySelector('canvas'), quality: 'low', capacity: 2, log })
app.world.spawn(Transform({ position: [0, 0, 1] }), Camera())
app.world.spawn(Mesh({ geometry: box(), material: customMaterial({ lit: false, surface }) }))
const pixel = new Uint8Array(4)
const { gl } = app.renderer
const run = () => gl.readPixels(4, 4, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel)
app.addSystem({ name: 'look', phase: 'render', after: ['render'], run })
app.start()
Object.assign(window, { app, errors, pixel })`

test('under Vite, a saved shader changes the running picture, and a broken one leaves it', async () => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'colonnade-reload-')))
  onTestFinished(() => rmSync(root, { recursive: true }))
  const write = (name, text) => writeFileSync(join(root, name), text)
  const tint = (value) => write('tint.glsl', `// The colour.\nconst vec3 TINT = ${value};`)
  write('index.html', '<canvas width="8" height="8"></canvas><script type="module" src="./main.js"></script>')
  write('main.js', GAME)
  write('paint.glsl', '#include "tint.glsl"\nvoid surface(inout Surface s) { s.color = TINT; }')
  tint('vec3(1, 0, 0)')

  // The watcher drops a change that comes hard on the heels of another, unless it waits for writes to settle.
  const watch = { awaitWriteFinish: { stabilityThreshold: 100, pollInterval: 20 } }
  const server = await createServer({
    ...sourceConfig(),
    root,
    configFile: false,
    logLevel: 'silent',
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, watch, fs: { allow: [root, process.cwd()] } },
  })
  onTestFinished(() => server.close())
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  await server.listen()
  const page = await browser.newPage()
  page.setDefaultTimeout(100_000)
  let loads = 0
  page.on('load', () => loads++)
  const connected = page.waitForEvent('console', (message) => message.text().includes('connected'))
  await page.goto(server.resolvedUrls.local[0])
  await connected
  const until = (color) => page.waitForFunction((wanted) => window.pixel?.join() === `${wanted},255`, color)
  await until('255,0,0')

  tint('vec3(0, 1, 0)')
  await until('0,255,0')

  tint('green')
  await page.waitForFunction(() => errors.length > 0)
  const frame = await page.evaluate(() => app.time.frame)
  await page.waitForFunction((then) => app.time.frame > then + 2, frame)
  expect(await page.evaluate(() => pixel.join())).toBe('0,255,0,255')

  tint('vec3(0, 0, 1)')
  await until('0,0,255')
  expect(await page.evaluate(() => errors)).toEqual([expect.stringContaining('tint.glsl:2')])
  expect(loads).toBe(1)
})
