import { chmodSync } from 'node:fs'
import { defineConfig, type Plugin } from 'vite'
import { glslPlugin } from '../app/vite/index.ts'
import { DECODER_NOTICES, decoderPlugin } from './decoder-plugin.ts'
import { ENTRIES, ROOT } from './entries.ts'
import { kernelPlugin } from './kernel-plugin.ts'
import { shortenPlugin } from './shorten-plugin.ts'
import { fileNameOf, isExternal, noticesPlugin } from './vendor-plugin.ts'
import { workerPlugin } from './worker-plugin.ts'

const WORKERS = ['systems/terrain/stream/terrain.worker.ts', 'systems/trace/trace.worker.ts']
const entries = [...ENTRIES.values(), 'app/cli/main.ts', ...WORKERS]

// npx marks it only when it first links the checkout, and each build writes it anew.
const executableBin: Plugin = { name: 'bin', writeBundle: ({ dir }) => chmodSync(`${dir}/app/cli/main.js`, 0o755) }

/** Builds the package: one module per source file, so that a user's bundler can drop what a game does not use. */
export default defineConfig({
  root: ROOT,
  plugins: [
    shortenPlugin(entries),
    workerPlugin(),
    kernelPlugin(),
    decoderPlugin(),
    noticesPlugin(DECODER_NOTICES),
    glslPlugin(),
    executableBin,
  ],
  logLevel: 'warn',
  build: {
    target: 'es2022',
    minify: false,
    lib: { entry: entries, formats: ['es'] },
    rolldownOptions: {
      checks: { pluginTimings: false },
      external: isExternal,
      output: { preserveModules: true, preserveModulesRoot: ROOT, entryFileNames: fileNameOf },
    },
  },
})
