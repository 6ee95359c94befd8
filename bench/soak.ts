import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { parseArgs, promisify } from 'node:util'
import { buildProgram } from '../tools/built-program.ts'
import { soakInBrowser } from './soak/browser.ts'
import { type Sample, trendsOf } from './soak/growth.ts'
import type { GameName } from './soak/rounds.ts'
import type { Run } from './soak/run.ts'

const GAMES: GameName[] = ['starfall', 'highlands', 'vault', 'arena']
const USAGE = `Usage: npm run soak -- [${GAMES.join(' | ')}]... [--headless | --browser] [--samples]`

const HEADLESS_SECONDS = 3600
const BROWSER_SECONDS = 120

/** Arena's bots fight on behind every screen, and Starfall's title, where its page is sampled, has a live swarm. */
const SWINGS: Record<string, Sample> = {
  'arena, headless': { entities: 24 },
  'arena, in the browser': { entities: 24, nodes: 32, listeners: 6 },
  'starfall, in the browser': { entities: 500 },
}

const flag = { type: 'boolean' } as const
const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { headless: flag, browser: flag, samples: flag },
})
const names = positionals.length > 0 ? (positionals as GameName[]) : GAMES
if (!names.every((name) => GAMES.includes(name))) {
  console.error(USAGE)
  process.exit(1)
}

for (const name of names) {
  if (values.headless || !values.browser) report(`${name}, headless`, await soakHeadless(name))
  if (values.browser || !values.headless) report(`${name}, in the browser`, await soakInBrowser(name, BROWSER_SECONDS))
}

async function soakHeadless(name: GameName): Promise<Run> {
  const program = await buildProgram(join(import.meta.dirname, 'soak/headless.ts'))
  try {
    const args = ['--expose-gc', program.file, name, String(HEADLESS_SECONDS)]
    return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout)
  } finally {
    await program.remove()
  }
}

function report(title: string, { samples, endings, seconds, errors }: Run): void {
  const count = (screen: string) => endings.filter((ending) => ending === screen).length
  console.log(
    `${title}: ${Math.round(seconds)} s, ${endings.length} rounds, ${count('won')} won, ${count('lost')} lost`,
  )
  if (values.samples) console.table(samples)
  const trends = trendsOf(samples, SWINGS[title])
  console.table(trends)
  const growing = Object.keys(trends).filter((measure) => trends[measure].grows)
  for (const failure of [...growing.map((measure) => `${measure} grows`), ...new Set(errors)]) {
    console.error(`FAILED: ${failure}`)
    process.exitCode = 1
  }
}
