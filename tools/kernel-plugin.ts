import { readFileSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import type { Plugin } from 'vite'

const SUFFIX = '?kernel'
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noExportMemory', '--noAssert']

/**
 * Turns `import code from './cull.as.ts?kernel'` into a compiled WebAssembly module, inlined as a character for each
 * byte. Unlike base64, that keeps repeated bytes looking alike, and gzips a quarter smaller.
 */
export function kernelPlugin(): Plugin {
  return {
    name: 'colonnade-kernels',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return null
      const binary = await compile(id.slice(0, -SUFFIX.length), (file) => this.addWatchFile(file))
      return `export default ${JSON.stringify(Buffer.from(binary).toString('latin1'))}`
    },
  }
}

async function compile(entry: string, onRead: (file: string) => void): Promise<Uint8Array> {
  const { default: asc } = await import('assemblyscript/asc')
  let binary: Uint8Array | undefined
  const { error, stderr } = await asc.main([basename(entry), '--baseDir', dirname(entry), '-o', 'out.wasm', ...FLAGS], {
    readFile(name, directory) {
      if (!name.endsWith('.as.ts')) return null
      const file = resolve(directory, name)
      onRead(file)
      // These decorators are not TypeScript, so the sources carry them as comments that the linter can parse.
      return readFileSync(file, 'utf8').replace(/^ *\/\/ (@inline|@unmanaged)$/gm, '$1')
    },
    writeFile(_name, contents) {
      if (typeof contents !== 'string') binary = contents
    },
  })
  if (error || !binary) throw new Error(`${entry} does not compile:\n${stderr.toString()}`)
  return binary
}
