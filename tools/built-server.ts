import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build, type InlineConfig, mergeConfig, type Plugin, preview } from 'vite'
import type { DemoServer } from './demo-server.ts'
import { pagesIn } from './pages.ts'
import { sourceConfig } from './source.config.ts'

interface BuildChoices {
  /** Build only the pages in these folders of the root. */
  folders?: readonly string[]
  plugins?: Plugin[]
}

/** Builds the pages in a folder for production, and serves them on a loopback port. */
export async function serveBuilt(
  root: string,
  { folders = ['.'], plugins = [] }: BuildChoices = {},
): Promise<DemoServer> {
  const outDir = await mkdtemp(join(tmpdir(), 'colonnade-pages-'))
  const input = folders.flatMap((folder) => pagesIn(join(root, folder)))
  const config: InlineConfig = {
    ...mergeConfig(sourceConfig(), { plugins }),
    configFile: false,
    root,
    logLevel: 'error',
    // Names are kept for the profiler.
    build: { outDir, emptyOutDir: true, minify: false, reportCompressedSize: false, rolldownOptions: { input } },
    preview: {
      host: '127.0.0.1',
      port: 0,
      // An isolated page gets a clock of 5 microseconds instead of 100.
      headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' },
    },
  }
  await build(config)
  const server = await preview(config)
  return {
    url: server.resolvedUrls?.local[0] ?? '',
    async close() {
      await server.close()
      await rm(outDir, { recursive: true })
    },
  }
}
