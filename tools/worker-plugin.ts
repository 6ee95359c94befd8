import type { Plugin } from 'vite'

const IN_SOURCE = /new URL\('(\.\/[\w-]+\.worker)\.ts', import\.meta\.url\)/g
const HIDDEN = /__workerUrl\("(.+?)"\)/g

/**
 * Keeps `new Worker(new URL('./name.worker.ts', import.meta.url))` as it is in the package, but for the extension, so
 * that the user's bundler finds it. Vite would otherwise bundle the worker now, under a URL that no other build follows.
 * The worker's script must be an entry.
 */
export function workerPlugin(): Plugin {
  return {
    name: 'colonnade-workers',
    enforce: 'pre',
    transform: (code) => rewrite(code, IN_SOURCE, '__workerUrl("$1.js")'),
    renderChunk: (code) => rewrite(code, HIDDEN, 'new URL("$1", import.meta.url)'),
  }
}

function rewrite(code: string, from: RegExp, to: string): { code: string; map: null } | null {
  return code.search(from) < 0 ? null : { code: code.replace(from, to), map: null }
}
