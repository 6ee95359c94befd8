import { join } from 'node:path'
import { parseArgs } from 'node:util'
import type { Plugin } from 'vite'
import { launchBrowser } from '../tools/browser.ts'
import { serveBuilt } from '../tools/built-server.ts'
import { ROOT } from '../tools/entries.ts'
import type { Remote, Sample } from './game-remote.ts'

declare const remote: Remote

const USAGE = 'Usage: npm run bench:games -- [starfall | highlands | vault]... [--pictures FOLDER]'

/** The player that wins each game in the tests, and the seconds of play at which it is watched. */
const GAMES: Record<string, { file: string; player: string; reaction: number; moments: number[] }> = {
  starfall: { file: 'pilot.ts', player: 'players.createPilot(app)', reaction: 2 / 15, moments: [15, 125, 165] },
  highlands: { file: 'shepherd.ts', player: '() => players.shepherd(app)', reaction: 0.2, moments: [1, 60, 170] },
  vault: {
    file: 'burglar.ts',
    player: '((plan) => () => plan.next())(players.burglar(app).heist())',
    reaction: 1 / 15,
    moments: [0, 25, 48],
  },
}

/** Automatic quality gets this long to find its level. */
const SETTLING = 5
const WATCHING = 8

const { positionals, values } = parseArgs({ allowPositionals: true, options: { pictures: { type: 'string' } } })
const names = positionals.length > 0 ? positionals : Object.keys(GAMES)
if (!names.every((name) => Object.hasOwn(GAMES, name))) {
  console.error(USAGE)
  process.exit(1)
}

const addPlayer: Plugin = {
  name: 'add-player',
  transform(code, id) {
    const game = GAMES[/demos\/(\w+)\/main\.ts$/.exec(id)?.[1] ?? '']
    if (!game) return
    return `${code}
      import * as players from ${JSON.stringify(join(ROOT, 'test/demos', game.file))}
      import { attach } from ${JSON.stringify(join(import.meta.dirname, 'game-remote.ts'))}
      attach(app, ${game.player}, ${game.reaction})`
  },
}

const server = await serveBuilt(join(ROOT, 'demos'), { folders: names, plugins: [addPlayer] })
const browser = await launchBrowser()
try {
  for (const name of names) console.table(await play(name))
} finally {
  await browser.close()
  await server.close()
}

async function play(name: string): Promise<Record<string, Sample & { screen: string | null }>> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } })
  page.on('pageerror', (error) => console.error(error))
  await page.goto(`${server.url}${name}/`)
  await page.waitForFunction(() => document.body.dataset.screen === 'title' && 'remote' in globalThis)
  await page.keyboard.press('Enter')
  await page.waitForFunction(() => document.body.dataset.screen === 'playing')

  const rows: Record<string, Sample & { screen: string | null }> = {}
  for (const moment of GAMES[name].moments) {
    await page.evaluate((seconds) => remote.skipTo(seconds), moment)
    await page.evaluate((seconds) => remote.watch(seconds), SETTLING)
    const sample = await page.evaluate((seconds) => remote.watch(seconds), WATCHING)
    rows[`${name} at ${moment + SETTLING} s`] = { ...sample, screen: await page.getAttribute('body', 'data-screen') }
    if (values.pictures) await page.screenshot({ path: join(values.pictures, `${name}-${moment}.png`) })
  }
  await page.close()
  return rows
}
