import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { watchWasmMemories } from '../../bench/soak/wasm-memories.ts'
import { launchBrowser } from '../../tools/browser.ts'
import { serveBuilt } from '../../tools/built-server.ts'
import { longTest } from '../support/long.ts'

/** Chromium allows about 16 GL contexts and 125 WebAssembly memories. Nothing is collected by force while apps are made. */
async function expectNoTrace(count: number, nth: number): Promise<void> {
  const [server, browser] = await Promise.all([serveBuilt(join(import.meta.dirname, 'churn')), launchBrowser()])
  onTestFinished(async () => void (await Promise.all([browser.close(), server.close()])))
  const page = await browser.newPage()
  const complaints: string[] = []
  page.on('pageerror', (error) => complaints.push(error.message))
  page.on('console', (message) => /GPU stall/.test(message.text()) || complaints.push(message.text()))
  await page.addInitScript(`window.countWasm = (${watchWasmMemories})()`)
  await page.goto(server.url)
  await page.waitForFunction('window.churn')
  await page.keyboard.press('KeyX')

  const devtools = await page.context().newCDPSession(page)
  async function held() {
    await devtools.send('HeapProfiler.collectGarbage')
    const { jsEventListeners } = await devtools.send('Memory.getDOMCounters')
    const inPage = await page.evaluate<object>(
      '({ ...census.live(), memories: countWasm().wasmMemories, apps: countApps() })',
    )
    return { listeners: jsEventListeners, ...inPage }
  }

  // What all apps share, such as the sound device, is made by the first to need it.
  await page.evaluate('churn(5, 1)')
  await page.waitForFunction('window.Howler?.ctx')
  await page.keyboard.press('KeyX')
  await page.waitForFunction('Howler._audioUnlocked')
  const before = await held()
  expect(before).toMatchObject({ apps: 0, workers: 0, observers: 1 })

  expect(await page.evaluate(`churn(${count}, ${nth})`)).toBe(count)
  expect.soft(await page.evaluate('bystanderDraws()')).toBe(true)
  expect.soft([...new Set(complaints)]).toEqual([])
  // Each canvas that the page holds on to keeps one listener, by which a new app would get its context back.
  await expect.poll(held, { timeout: 10_000 }).toEqual({ ...before, listeners: before.listeners + count })
  const ever = await page.evaluate<Record<string, number>>('census.ever')
  expect(ever.workers).toBeGreaterThan(0)
  expect(ever.audioNodes).toBeGreaterThan(before.audioNodes + 2)
}

test('20 apps come and go in one page, and leave nothing behind', () => expectNoTrace(20, 4))

longTest('so do 300', { timeout: 900_000 }, () => expectNoTrace(300, 6))
