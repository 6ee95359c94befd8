import { defineConfig } from 'vite'
import { glslPlugin } from '../app/vite/index.ts'
import { ENTRIES, ROOT } from './entries.ts'
import { kernelPlugin } from './kernel-plugin.ts'

/** Builds the package: one module per source file, so that a user's bundler can drop what a game does not use. */
export default defineConfig({
  root: ROOT,
  plugins: [kernelPlugin(), glslPlugin()],
  logLevel: 'warn',
  build: {
    target: 'es2022',
    minify: false,
    lib: { entry: [...ENTRIES.values()], formats: ['es'] },
    rolldownOptions: {
      checks: { pluginTimings: false },
      external: /^(node:)?[a-z@][^:]*$/,
      output: { preserveModules: true, preserveModulesRoot: ROOT, entryFileNames: '[name].js' },
    },
  },
})
