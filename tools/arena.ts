import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { build, createServer, type InlineConfig, preview } from 'vite'
import type * as Arena from '../demos/arena/server/serve.ts'
import { ROOT } from './entries.ts'
import { sourceConfig } from './source.config.ts'

const USAGE = `Usage: npm run arena -- [options]
  --host ADDRESS          127.0.0.1 by default; 0.0.0.0 lets other machines in
  --port NUMBER           The game's, 2567 by default. The page takes the next. 0 picks free ones.
  --places NUMBER         Bots fill each room up to this many craft, from 2 to 16
  --redis URL             Shares the rooms with other processes
  --public-address H:P    Where players reach this process, with --redis`

function wholeNumber(option: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
  throw new Error(`--${option} must be a whole number from ${least} to ${most}.`)
}

function readOptions() {
  const text = { type: 'string' } as const
  const { values } = parseArgs({
    options: { host: text, port: text, places: text, redis: text, 'public-address': text },
  })
  return {
    host: values.host ?? '127.0.0.1',
    port: wholeNumber('port', values.port ?? '2567', 0, 65_534),
    places: values.places === undefined ? undefined : wholeNumber('places', values.places, 2, 16),
    redis: values.redis,
    publicAddress: values['public-address'],
  }
}

/** Vite compiles the kernels that the game imports. It serves nothing. */
async function loadArena(): Promise<typeof Arena> {
  const vite = await createServer({
    ...sourceConfig(),
    configFile: false,
    root: ROOT,
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, watch: null },
  })
  return (await vite.ssrLoadModule(join(ROOT, 'demos/arena/server/serve.ts'))) as typeof Arena
}

/** Built, so that players are sent the game and cannot read the folder that it came from. */
async function servePage(host: string, port: number, gamePort: string): Promise<string[]> {
  const outDir = mkdtempSync(join(tmpdir(), 'colonnade-arena-'))
  process.on('exit', () => rmSync(outDir, { recursive: true }))
  const config: InlineConfig = {
    ...sourceConfig(),
    configFile: false,
    root: join(ROOT, 'demos/arena'),
    logLevel: 'error',
    define: { 'import.meta.env.VITE_ARENA_PORT': JSON.stringify(gamePort) },
    build: { outDir, emptyOutDir: true, reportCompressedSize: false },
    preview: { host, port, strictPort: true },
  }
  await build(config)
  const { resolvedUrls } = await preview(config)
  return [...(resolvedUrls?.local ?? []), ...(resolvedUrls?.network ?? [])]
}

try {
  const options = readOptions()
  const server = await (await loadArena()).serveArena(options)
  process.once('SIGINT', () => server.stop().then(() => process.exit()))
  const urls = await servePage(options.host, options.port && options.port + 1, new URL(server.url).port)
  console.log(`Arena is open at ${urls.join(' and ')}\nIts game server is ${server.url}. Ctrl+C stops both.`)
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`)
  process.exit(1)
}
