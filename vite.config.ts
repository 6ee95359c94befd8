import { join } from 'node:path'
import { defineConfig, mergeConfig } from 'vite'
import { ROOT } from './tools/entries.ts'
import { listingsPlugin } from './tools/listings/plugin.ts'
import { pagesIn } from './tools/pages.ts'
import { sourceConfig } from './tools/source.config.ts'

const root = join(ROOT, 'demos')

/** The gallery: `npm start` serves it, and `npm run build:demos` writes it to site/. */
export default mergeConfig(
  sourceConfig(),
  defineConfig({
    root,
    appType: 'mpa',
    // Relative addresses, so that the site works from any sub-path.
    base: './',
    plugins: [listingsPlugin(root)],
    build: {
      outDir: join(ROOT, 'site'),
      emptyOutDir: true,
      reportCompressedSize: false,
      // Rapier is one file of several megabytes, which only the games that use it load.
      chunkSizeWarningLimit: 5000,
      rolldownOptions: { input: pagesIn(root), checks: { pluginTimings: false } },
    },
  }),
)
