import { posix } from 'node:path'

interface DevServer {
  config: { root: string; base: string; publicDir: string }
  watcher: { on(event: 'change' | 'add', listener: (file: string) => void): unknown }
  ws: { send(event: string, data: string): void }
}

/** The part of Vite's `Plugin` that is used, spelt out so that these types need no particular Vite, or none. */
export interface AssetReloadPlugin {
  name: string
  apply: 'serve'
  configureServer(server: DevServer): void
  resolveId(id: string): string | undefined
  load(id: string): string | undefined
  transformIndexHtml: { order: 'pre'; handler(): { tag: string; attrs: Record<string, string> }[] }
}

const EVENT = 'colonnade:file-changed'
const CLIENT = '/@colonnade/asset-reload'
/** Exporters write a large file in several bursts, and only the last leaves it whole. */
const SETTLING_MS = 150

/** In development, tells the page's asset manager of each file that changes, so that it is read again in place. */
export function assetReloadPlugin(): AssetReloadPlugin {
  return {
    name: 'colonnade-asset-reload',
    apply: 'serve',
    configureServer({ config, watcher, ws }) {
      const timers = new Map<string, NodeJS.Timeout>()
      const announce = (file: string) => {
        clearTimeout(timers.get(file))
        const send = () => ws.send(EVENT, urlOf(file.replaceAll('\\', '/'), config))
        timers.set(file, setTimeout(send, SETTLING_MS).unref())
      }
      watcher.on('change', announce)
      watcher.on('add', announce)
    },
    resolveId: (id) => (id === CLIENT ? id : undefined),
    load(id) {
      if (id !== CLIENT) return
      return `import.meta.hot.on('${EVENT}', (detail) => dispatchEvent(new CustomEvent('${EVENT}', { detail })))`
    },
    transformIndexHtml: { order: 'pre', handler: () => [{ tag: 'script', attrs: { type: 'module', src: CLIENT } }] },
  }
}

function urlOf(file: string, { root, base, publicDir }: DevServer['config']): string {
  const folder = [publicDir, root].find((each) => each && file.startsWith(`${each}/`))
  const path = folder ? file.slice(folder.length + 1) : posix.join('@fs', file)
  return base + path.split('/').map(encodeURIComponent).join('/')
}
