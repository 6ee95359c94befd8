import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Browser } from 'playwright'
import { build, type PreviewServer, preview } from 'vite'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../../tools/browser.ts'
import { ROOT } from '../../tools/entries.ts'
import { longTest } from '../support/long.ts'

const DEMOS = readdirSync(join(ROOT, 'demos')).filter((name) => existsSync(join(ROOT, 'demos', name, 'index.html')))
const host = mkdtempSync(join(tmpdir(), 'colonnade-site-'))
let server: PreviewServer
let browser: Browser
let site: string

// What `npm run build:demos` writes, served as plain files from a folder whose name the build does not know.
beforeAll(async () => {
  await build({ configFile: join(ROOT, 'vite.config.ts'), logLevel: 'error', build: { outDir: join(host, 'a/b') } })
  const address = { host: '127.0.0.1', port: 0 }
  server = await preview({ configFile: false, appType: 'mpa', build: { outDir: host }, preview: address })
  site = `${server.resolvedUrls.local[0]}a/b/`
  browser = await launchBrowser()
})

afterAll(async () => {
  await Promise.all([browser?.close(), server?.close()])
  rmSync(host, { recursive: true })
})

/** Without a GPU, a page that goes on drawing holds up the next. */
const ONE_FRAME = `{
  for (const name of ['clear', 'clearBufferfv']) {
    const clear = WebGL2RenderingContext.prototype[name]
    WebGL2RenderingContext.prototype[name] = function (...args) {
      window.hasDrawn = true
      clear.apply(this, args)
    }
  }
  const request = requestAnimationFrame
  window.requestAnimationFrame = (callback) => request((now) => window.hasDrawn || callback(now))
}`

async function open(path) {
  const page = await browser.newPage({ viewport: { width: 160, height: 90 } })
  const errors = []
  onTestFinished(() => page.close())
  page.setDefaultTimeout(100_000)
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  await page.addInitScript(ONE_FRAME)
  await page.goto(site + path)
  return { page, errors }
}

test('every demo has a card with a picture, a line of text and its source, and games come first', async () => {
  const { page, errors } = await open('')
  const cards = await page.$$eval('.card', (cards) =>
    cards.map((card) => ({
      links: [...card.querySelectorAll('a')].map((link) => link.href),
      picture: card.querySelector('img').naturalWidth,
      text: card.querySelector('p').textContent.length,
    })),
  )
  const names = cards.map(({ links }) => links[0].slice(site.length, -1))
  expect(names.toSorted()).toEqual(DEMOS)
  expect(names.slice(0, 3)).toEqual(['starfall', 'highlands', 'vault'])
  for (const [index, { links, picture, text }] of cards.entries()) {
    expect([links[1], picture, text > 20]).toEqual([`${site}source/${names[index]}.html`, 800, true])
  }
  expect(errors).toEqual([])
})

test("a demo's listing shows each of its files exactly, its entry first", async () => {
  const { page } = await open('source/starfall.html')
  const shown = await page.$$eval('section', (all) => all.map((file) => [file.id, file.lastChild.textContent]))
  const own = readdirSync(join(ROOT, 'demos/starfall'), { recursive: true }).filter((name) => name.includes('.'))
  expect(shown[0][0]).toBe('starfall/main.ts')
  expect(shown.filter(([path]) => path.startsWith('starfall/'))).toHaveLength(own.length)
  for (const [path, text] of shown) expect(text, path).toBe(readFileSync(join(ROOT, 'demos', path), 'utf8'))
})

async function expectFrame(demo) {
  const { page, errors } = await open(`${demo}/`)
  await page.waitForFunction('window.hasDrawn', null, { polling: 50 })
  expect(errors).toEqual([])
}

/** Between them they fetch workers, files and code on demand. */
const FETCHING = ['terrain', 'viewer', 'cornell']
test.each(FETCHING)('%s draws a frame from a sub-path', expectFrame)
longTest.each(DEMOS.filter((demo) => !FETCHING.includes(demo)))('%s draws a frame from a sub-path', expectFrame)
