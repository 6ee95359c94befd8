import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Page } from 'playwright'
import type { Plugin } from 'vite'
import type * as Arena from '../../demos/arena/server/serve.ts'
import { SHELL_POINTER_LOCK } from '../../test/support/pointer-lock.ts'
import { launchBrowser } from '../../tools/browser.ts'
import { buildProgram } from '../../tools/built-program.ts'
import { serveBuilt } from '../../tools/built-server.ts'
import { ROOT } from '../../tools/entries.ts'
import { FEWEST_ROUNDS, type Sample } from './growth.ts'
import type { Remote } from './remote.ts'
import type { GameName } from './rounds.ts'
import type { Run } from './run.ts'
import { watchWasmMemories } from './wasm-memories.ts'

declare const soak: Remote
declare const countWasm: ReturnType<typeof watchWasmMemories>

/** Of game time. Rounds are cut short, and all alike, so that the late ones meet nothing new. */
const ROUND_SECONDS: Record<GameName, number> = { starfall: 20, highlands: 15, vault: 20, arena: 10 }

const addRemote = (name: GameName): Plugin => ({
  name: 'add-remote',
  transform(code, id) {
    if (!id.endsWith(`demos/${name}/main.ts`)) return
    return `${code}
      import { attach } from ${JSON.stringify(join(import.meta.dirname, 'remote.ts'))}
      attach(app, '${name}')`
  },
})

/** Plays a game's built page for at least that long by the wall's clock. Arena joins and leaves a real server. */
export async function soakInBrowser(name: GameName, seconds: number): Promise<Run> {
  const pages = await serveBuilt(join(ROOT, 'demos'), { folders: [name], plugins: [addRemote(name)] })
  const arena = name === 'arena' ? await startArena() : null
  const browser = await launchBrowser()
  try {
    const page = await browser.newPage({ viewport: { width: 400, height: 300 }, deviceScaleFactor: 0.5 })
    return await play(page, `${pages.url}${name}/${arena ? `?server=${arena.url}` : ''}`, ROUND_SECONDS[name], seconds)
  } finally {
    await browser.close()
    await Promise.all([pages.close(), arena?.stop()])
  }
}

async function startArena() {
  const program = await buildProgram(join(ROOT, 'demos/arena/server/serve.ts'))
  const { serveArena }: typeof Arena = await import(pathToFileURL(program.file).href)
  const server = await serveArena({ port: 0 })
  return { url: server.url, stop: () => server.stop().then(program.remove) }
}

async function play(page: Page, url: string, roundSeconds: number, seconds: number): Promise<Run> {
  const run: Run = { samples: [], endings: [], seconds: 0, errors: [] }
  page.on('pageerror', (error) => run.errors.push(error.message))
  page.on('console', (message) => message.type() === 'error' && run.errors.push(message.text()))
  await page.addInitScript(SHELL_POINTER_LOCK)
  await page.addInitScript(`window.countWasm = (${watchWasmMemories})()`)
  await page.goto(url, { timeout: 120_000 })
  await page.waitForFunction(() => 'soak' in globalThis, null, { timeout: 120_000 })
  // A key that no game uses lets the sound start.
  await page.keyboard.press('KeyX')

  const devtools = await page.context().newCDPSession(page)
  async function sample(): Promise<Sample> {
    await devtools.send('HeapProfiler.collectGarbage')
    const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage')
    const { nodes, jsEventListeners } = await devtools.send('Memory.getDOMCounters')
    const inPage = await page.evaluate(() => ({ ...countWasm(), ...soak.sample() }))
    return { heapBytes: usedSize, bufferBytes: backingStorageSize, ...inPage, nodes, listeners: jsEventListeners }
  }

  const end = Date.now() + seconds * 1000
  while (Date.now() < end || run.samples.length < FEWEST_ROUNDS) {
    await page.evaluate(() => soak.order('game.start'))
    run.endings.push(await page.evaluate((longest) => soak.play(longest), roundSeconds))
    await page.evaluate(() => soak.order('game.quit'))
    run.samples.push(await sample())
  }
  run.seconds = await page.evaluate(() => soak.elapsed())
  return run
}
