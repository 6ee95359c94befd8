import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createServer } from 'vite'
import { ROOT } from './entries.ts'
import { sourceConfig } from './source.config.ts'

// Vite compiles the kernels and shaders that the game imports. It serves nothing.
const vite = await createServer({
  ...sourceConfig(),
  configFile: false,
  root: ROOT,
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false, watch: null },
})
try {
  const folder = join(ROOT, 'demos/vault/light')
  const { bakeRooms } = await vite.ssrLoadModule(join(folder, 'bake.ts'))
  for await (const [name, bytes] of bakeRooms()) {
    writeFileSync(join(folder, name), bytes)
    console.log(`${name}: ${bytes.length} bytes`)
  }
} finally {
  await vite.close()
}
