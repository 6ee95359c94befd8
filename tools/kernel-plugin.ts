import { createHash, randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type { Plugin } from 'vite'
import { FLIPPED_BITS } from '../ecs/kernel-memory.ts'
import { ROOT } from './entries.ts'

const SUFFIX = '?kernel'
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noExportMemory', '--noAssert']
const CACHE = join(ROOT, 'node_modules/.cache/kernels')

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
      const entry = resolve(id.slice(0, -SUFFIX.length))
      const sources = readSources(entry)
      for (const file of sources.keys()) this.addWatchFile(file)
      const cached = join(CACHE, `${digestOf(sources)}.wasm`)
      if (!existsSync(cached)) writeAtomically(cached, await compile(entry, sources))
      const bytes = Buffer.from(readFileSync(cached).map((byte) => byte ^ FLIPPED_BITS))
      return `export default ${JSON.stringify(bytes.toString('latin1'))}`
    },
  }
}

/** The text of a file and of all that it imports, by path. */
function readSources(file: string, sources = new Map<string, string>()): Map<string, string> {
  if (sources.has(file)) return sources
  // These decorators are not TypeScript, so the sources carry them as comments that the linter can parse.
  const text = readFileSync(file, 'utf8').replace(/^ *\/\/ (@inline|@unmanaged)$/gm, '$1')
  sources.set(file, text)
  for (const [, path] of text.matchAll(/ from '(\..*\.as)'$/gm))
    readSources(resolve(dirname(file), `${path}.ts`), sources)
  return sources
}

function digestOf(sources: ReadonlyMap<string, string>): string {
  const compiler = readFileSync(join(ROOT, 'node_modules/assemblyscript/package.json'), 'utf8')
  return createHash('sha256')
    .update(JSON.stringify([compiler, FLAGS, ...sources.values()]))
    .digest('hex')
}

/** Several servers may compile the same kernel at once. */
function writeAtomically(file: string, contents: Uint8Array): void {
  const partial = `${file}.${randomUUID()}`
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(partial, contents)
  renameSync(partial, file)
}

async function compile(entry: string, sources: ReadonlyMap<string, string>): Promise<Uint8Array> {
  const { default: asc } = await import('assemblyscript/asc')
  let binary: Uint8Array | undefined
  const { error, stderr } = await asc.main([basename(entry), '--baseDir', dirname(entry), '-o', 'out.wasm', ...FLAGS], {
    readFile: (name, directory) => sources.get(resolve(directory, name)) ?? null,
    writeFile(_name, contents) {
      if (typeof contents !== 'string') binary = contents
    },
  })
  if (error || !binary) throw new Error(`${entry} does not compile:\n${stderr.toString()}`)
  return binary
}
