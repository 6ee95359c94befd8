import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build, type InlineConfig, preview } from 'vite'
import type { DemoServer } from '../tools/demo-server.ts'
import { sourceConfig } from '../tools/source.config.ts'

/** Builds the benchmark page for production, and serves it on a loopback port. */
export async function serveBench(): Promise<DemoServer> {
  const outDir = await mkdtemp(join(tmpdir(), 'colonnade-bench-'))
  const config: InlineConfig = {
    ...sourceConfig(),
    configFile: false,
    root: import.meta.dirname,
    logLevel: 'error',
    // Names are kept for the profiler.
    build: { outDir, emptyOutDir: true, minify: false, reportCompressedSize: false },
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
