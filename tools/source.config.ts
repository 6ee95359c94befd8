import type { UserConfig } from 'vite'
import { glslPlugin } from '../app/vite/index.ts'
import { decoderPlugin } from './decoder-plugin.ts'
import { ENTRIES } from './entries.ts'
import { kernelPlugin } from './kernel-plugin.ts'

/** Lets demos, tests and benchmarks import `colonnade` as users do, and get the source. */
export function sourceConfig(): UserConfig {
  return {
    plugins: [kernelPlugin(), decoderPlugin(), glslPlugin()],
    worker: { plugins: () => [kernelPlugin()] },
    resolve: { alias: [...ENTRIES].map(([name, file]) => ({ find: new RegExp(`^${name}$`), replacement: file })) },
    // Named up front, because Vite reloads the page when it meets a dependency late.
    optimizeDeps: {
      include: [
        '@dimforge/rapier3d-compat',
        '@gltf-transform/core',
        '@gltf-transform/extensions',
        '@rgrove/parse-xml',
        'bitecs',
        'colyseus.js',
        'earcut',
        'gl-matrix',
        'howler',
        'jsonc-parser',
        'meshoptimizer/decoder',
        'meshoptimizer/simplifier',
        'stats.js',
        'tweakpane',
      ],
    },
  }
}
