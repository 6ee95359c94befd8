import { resolve } from 'node:path'
import { createServer } from 'vite'
import { ROOT } from './entries.ts'

export interface DemoServer {
  /** The gallery's address, ending in a slash. */
  readonly url: string
  close(): Promise<void>
}

/** Serves the demos as `npm start` does, on a free loopback port and without reloading on edits. */
export async function serveDemos(): Promise<DemoServer> {
  const server = await createServer({
    configFile: resolve(ROOT, 'vite.config.ts'),
    root: resolve(ROOT, 'demos'),
    logLevel: 'warn',
    server: { host: '127.0.0.1', port: 0, watch: null },
  })
  await server.listen()
  const url = server.resolvedUrls?.local[0]
  if (!url) throw new Error('The demo server has no address.')
  return { url, close: () => server.close() }
}
