import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Plugin } from 'vite'
import { ROOT } from './entries.ts'

/**
 * Packages of which the library holds the parts that it uses, under dist/vendor. The whole of glTF-Transform imports
 * `node:fs`, which fails a webpack build. The other two are what it depends on.
 */
const VENDORED = ['@gltf-transform/core', '@gltf-transform/extensions', 'ktx-parse', 'property-graph']

/** Whether an import is left for the user's bundler to resolve. */
export function isExternal(specifier: string): boolean {
  return /^(node:)?[a-z@][^:]*$/.test(specifier) && !VENDORED.includes(specifier)
}

/** Tools treat a folder named node_modules as npm's own, so the library has none. */
export function fileNameOf({ name }: { name: string }): string {
  return `${name.replace(/^.*node_modules\//, 'vendor/')}.js`
}

/** Puts the licences of the vendored packages into the library, after the given notices. */
export function noticesPlugin(notices: readonly string[]): Plugin {
  return {
    name: 'colonnade-notices',
    generateBundle() {
      const source = [...notices, ...VENDORED.map((name) => `${name}\n\n${licenceOf(name)}`)].join('\n\n')
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-NOTICES.txt', source })
    },
  }
}

function licenceOf(name: string): string {
  const folder = join(ROOT, 'node_modules', name)
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))
  if (!file) throw new Error(`${name} has no licence file.`)
  return readFileSync(join(folder, file), 'utf8')
}
