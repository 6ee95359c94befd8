import { mkdtemp, rm, symlink } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'vite'
import { ROOT } from './entries.ts'
import { sourceConfig } from './source.config.ts'

export interface BuiltProgram {
  readonly file: string
  remove(): Promise<void>
}

/** Builds a program that imports the engine's source, so that Node can run it in a process of its own. */
export async function buildProgram(entry: string): Promise<BuiltProgram> {
  const outDir = await mkdtemp(join(tmpdir(), 'colonnade-program-'))
  const output = { entryFileNames: 'main.mjs', chunkFileNames: '[name]-[hash].mjs' }
  await build({
    ...sourceConfig(),
    configFile: false,
    root: ROOT,
    logLevel: 'error',
    build: { ssr: entry, outDir, emptyOutDir: false, rolldownOptions: { output } },
  })
  await symlink(join(ROOT, 'node_modules'), join(outDir, 'node_modules'), 'junction')
  return { file: join(outDir, 'main.mjs'), remove: () => rm(outDir, { recursive: true }) }
}
