import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { createApp, decodeReplay, fixedSequencePlugin, hashWorld, playReplay } from 'colonnade'
import type { Browser, Page } from 'playwright'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { starfall } from '../../demos/starfall/game/plugin.ts'
import { Game } from '../../demos/starfall/game/state.ts'
import { launchBrowser } from '../../tools/browser.ts'
import { serveBuilt } from '../../tools/built-server.ts'
import { type DemoServer, serveDemos } from '../../tools/demo-server.ts'
import { ROOT } from '../../tools/entries.ts'

let server: DemoServer
let browser: Browser

// Built, since the development server sends each page some hundred modules, which takes seconds.
beforeAll(async () => {
  ;[server, browser] = await Promise.all([serveBuilt(join(ROOT, 'demos')), launchBrowser()])
})

afterAll(() => Promise.all([browser?.close(), server?.close()]))

async function openPage(): Promise<{ page: Page; errors: string[] }> {
  const page = await browser.newPage({ viewport: { width: 400, height: 300 } })
  const errors: string[] = []
  page.setDefaultTimeout(100_000)
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  onTestFinished(() => page.close())
  return { page, errors }
}

/** Tells the page that each frame took an eighth of a second, so that a game passes in fewer of them. */
const HURRY = `{
  const request = requestAnimationFrame
  let last, clock = 0
  window.requestAnimationFrame = (callback) => request((now) => {
    if (now !== last) clock += 125
    last = now
    callback(clock)
  })
}`

test('a Starfall replay recorded in Chromium gives the same hash in Node', async () => {
  const source = await serveDemos()
  onTestFinished(() => source.close())
  const { page, errors } = await openPage()
  await page.goto(source.url)
  const recorder = JSON.stringify(`/@fs/${join(ROOT, 'test/demos/starfall-recorder.ts')}`)
  const recorded: { bytes: number[]; hash: string; score: number } = await page.evaluate(
    `import(${recorder}).then((module) => module.recordStarfall())`,
  )
  expect(errors).toEqual([])
  expect(recorded.score).toBeGreaterThan(500)

  const app = createApp().use(fixedSequencePlugin).use(starfall)
  onTestFinished(() => app.dispose())
  const playback = playReplay(app, await decodeReplay(app, Uint8Array.from(recorded.bytes)))
  while (playback.state === 'playing') app.step(1 / 25)
  expect([playback.state, hashWorld(app), app.world.resource(Game).score]).toEqual([
    'ended',
    recorded.hash,
    recorded.score,
  ])
})

test('Starfall goes from title to play, pause, losing and restart, and keeps the best score', async () => {
  const { page, errors } = await openPage()
  const shown = (name: string) => page.getAttribute('body', `data-${name}`)
  await page.addInitScript(HURRY)
  // The game seeds itself from the date.
  await page.addInitScript('Date.now = () => 1')
  await page.goto(`${server.url}starfall/?stats`)
  await page.waitForSelector('#title')
  await page.waitForSelector('#stats canvas')

  await page.keyboard.press('Enter')
  await page.waitForSelector('#opening')
  await page.keyboard.press('Enter')
  await page.waitForSelector('#hud')
  await page.keyboard.down('Space')
  await page.waitForSelector('body:not([data-score="0"])')
  await page.keyboard.up('Space')

  await page.keyboard.press('KeyP')
  await page.waitForSelector('#paused')
  await page.keyboard.press('Enter')

  await page.waitForSelector('#over .prompt')
  const score = await shown('score')
  expect(await shown('shields')).toBe('0')
  expect(await shown('best')).toBe(score)

  await page.keyboard.press('Enter')
  // Checked in every frame, since a new game stays untouched for only a few.
  const fresh = 'body[data-screen="playing"][data-score="0"][data-shields="4"][data-wave="1"]'
  await page.waitForFunction((selector) => document.body.matches(selector), fresh)

  await page.reload()
  await page.waitForSelector('#title')
  expect(await shown('best')).toBe(score)
  expect(errors).toEqual([])
})

/** Puts a meter on whatever is connected to the speakers. `loudness()` gives the peak of the latest samples. */
const METER = `{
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

test('Starfall makes sound after a key press, until its button mutes it', async () => {
  const { page, errors } = await openPage()
  await page.addInitScript(METER)
  await page.goto(`${server.url}starfall/`)
  await page.waitForSelector('#title')
  await page.keyboard.press('Enter')
  await page.waitForFunction('loudness() > 0.02')
  await page.click('#mute')
  await page.waitForFunction('loudness() < 0.0001')
  expect(errors).toEqual([])
})

test('the cutscene is paused and warped by buttons and keys, and its sound follows', async () => {
  const { page, errors } = await openPage()
  const clock = async () => Number(await page.getAttribute('body', 'data-clock'))
  const steps = () => page.locator('#steps tr').allTextContents()
  /** Does something, and gives the seconds by which that moved the clock. */
  async function jump(action: () => Promise<void>): Promise<number> {
    const before = await clock()
    await action()
    await page.waitForSelector(`body:not([data-clock="${before.toFixed(1)}"])`)
    return (await clock()) - before
  }
  await page.addInitScript(METER)
  await page.goto(`${server.url}cutscene/`)
  await page.waitForSelector('body[data-clock]')
  await page.click('[data-action="mute"]')
  await page.waitForFunction('loudness() > 0.02')

  await page.keyboard.press('KeyR')
  await page.click('[data-action="pause"]')
  await page.waitForSelector('[data-paused="true"]')
  await page.waitForFunction('loudness() < 0.0001')

  const atPause = await steps()
  expect(await jump(() => page.click('[data-action="forward"]'))).toBeCloseTo(4, 0)
  const afterWarp = await steps()
  expect(afterWarp).not.toEqual(atPause)
  expect(await jump(() => page.keyboard.press('ArrowLeft'))).toBeCloseTo(-4, 0)
  expect(await jump(() => page.keyboard.press('ArrowRight'))).toBeCloseTo(4, 0)
  expect(await jump(() => page.click('[data-action="skip"]'))).toBeCloseTo(4, 0)
  expect(await steps()).toEqual(afterWarp)

  await page.keyboard.press('Space')
  await page.waitForFunction('loudness() > 0.02')
  expect(errors).toEqual([])
})

test('Columns counts its levels, follows the bias, and stops walking at a key', async () => {
  const { page, errors } = await openPage()
  const figure = async (name: string) => Number(await page.getAttribute('body', `data-${name}`))
  await page.setViewportSize({ width: 240, height: 135 })
  await page.goto(`${server.url}columns/`)
  await page.waitForFunction('document.body.dataset.triangles')
  await page.keyboard.press('KeyX')
  await page.waitForSelector('label:has-text("Walk") input:not(:checked)')
  const triangles = await figure('triangles')
  expect(triangles).toBeGreaterThan(0)
  expect(await figure('full')).toBeGreaterThan(triangles * 100)
  await page.getByLabel('Bias').fill('-2')
  await page.waitForFunction((before) => Number(document.body.dataset.triangles) < before * 0.9, triangles)
  expect(errors).toEqual([])
})

/** Without a GPU, a page that goes on drawing holds up the next. */
const ONE_FRAME = `{
  const request = requestAnimationFrame
  let frames = 0
  window.requestAnimationFrame = (callback) => (callback.name !== 'frame' || frames++ === 0 ? request(callback) : 0)
}`

test('every picture, link and source path in the gallery leads somewhere', async () => {
  const { page, errors } = await openPage()
  await page.addInitScript(ONE_FRAME)
  await page.goto(server.url)
  const widths = await page.$$eval('img', (images) => images.map((image) => image.naturalWidth))
  expect(widths).not.toContain(0)
  for (const source of await page.locator('.card code').allTextContents()) {
    expect(existsSync(join(ROOT, source)), source).toBe(true)
  }

  const links = await page.$$eval('a', (anchors) => anchors.map((anchor) => anchor.getAttribute('href') ?? ''))
  expect(links).toContain('./starfall/')
  for (const link of links) {
    expect(link).toMatch(/^\.\//)
    const response = await page.goto(new URL(link, server.url).href)
    expect(response?.status(), link).toBe(200)
    await page.waitForSelector('canvas')
  }
  expect(errors).toEqual([])
})
