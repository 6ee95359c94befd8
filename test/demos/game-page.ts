import { join } from 'node:path'
import type { Browser, BrowserContextOptions, Page } from 'playwright'
import { afterAll, beforeAll, onTestFinished } from 'vitest'
import { launchBrowser } from '../../tools/browser.ts'
import { serveBuilt } from '../../tools/built-server.ts'
import type { DemoServer } from '../../tools/demo-server.ts'
import { ROOT } from '../../tools/entries.ts'
import { SHELL_POINTER_LOCK } from '../support/pointer-lock.ts'

/** A phone that is held upright. Its few device pixels keep it cheap to draw. */
export const PHONE: BrowserContextOptions = {
  viewport: { width: 390, height: 844 },
  deviceScaleFactor: 0.4,
  hasTouch: true,
  isMobile: true,
}

/** Tells the page that each frame took an eighth of a second, so that a game passes in fewer of them. */
export const HURRY = `{
  const request = requestAnimationFrame
  let last, clock = 0
  window.requestAnimationFrame = (callback) => request((now) => {
    if (now !== last) clock += 125
    last = now
    callback(clock)
  })
}`

/** For a long wait: from now on, the GPU gets the draws of one frame in eight. The engine still runs them all. */
export const TIME_LAPSE = `{
  let frame = 0
  const count = () => (frame++, requestAnimationFrame(count))
  count()
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
    const draw = WebGL2RenderingContext.prototype[name]
    WebGL2RenderingContext.prototype[name] = function (...args) {
      if (frame % 8 === 0) draw.apply(this, args)
    }
  }
}`

/** Puts a meter on whatever is connected to the speakers. `loudness()` gives the peak of the latest samples. */
export const METER = `{
  const connect = AudioNode.prototype.connect
  const meters = []
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) meters.push(connect.call(this, this.context.createAnalyser()))
    return connect.call(this, target, ...rest)
  }
  window.loudness = () => Math.max(0, ...meters.flatMap((meter) => {
    const samples = new Float32Array(meter.fftSize)
    meter.getFloatTimeDomainData(samples)
    return [...samples]
  }))
}`

/** Call it at the top of a test file. Built, since the development server sends each page some hundred modules. */
export function useBuiltDemos(...folders: string[]) {
  let server: DemoServer
  let browser: Browser
  beforeAll(async () => {
    ;[server, browser] = await Promise.all([serveBuilt(join(ROOT, 'demos'), { folders }), launchBrowser()])
  })
  afterAll(() => Promise.all([browser?.close(), server?.close()]))

  /** A blank page that closes with the test, and the errors that it will log or throw. */
  async function openPage(options: BrowserContextOptions = {}): Promise<{ page: Page; errors: string[] }> {
    const page = await browser.newPage({ viewport: { width: 400, height: 300 }, ...options })
    const errors: string[] = []
    page.setDefaultTimeout(100_000)
    page.on('pageerror', (error) => errors.push(error.message))
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
    onTestFinished(() => page.close())
    return { page, errors }
  }

  /** A game at its title. `scripts` run before its own. Few device pixels keep it cheap to draw. */
  async function openGame(path: string, scripts: string[] = [], options?: BrowserContextOptions) {
    const { page, errors } = await openPage({ deviceScaleFactor: 0.5, ...options })
    for (const script of [SHELL_POINTER_LOCK, ...scripts]) await page.addInitScript(script)
    await page.goto(server.url + path)
    /** Waits until the body's `data-` attributes have all these values. It looks in every frame. */
    async function until(values: Record<string, string | number | boolean>): Promise<void> {
      const selector = Object.entries(values).map(([name, value]) => `[data-${name}="${value}"]`)
      await page.waitForFunction((all) => document.body.matches(all), selector.join(''))
    }
    await until({ screen: 'title' })
    return { page, errors, until, shown: (name: string) => page.getAttribute('body', `data-${name}`) }
  }

  return {
    openPage,
    openGame,
    get url() {
      return server.url
    },
  }
}
